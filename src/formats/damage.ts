/** Bytes break their format's rules. The reader that knows the file's name turns this into an `InputError`. */
export class Damage extends Error {
  override readonly name = 'Damage';
}

/** Bytes use a part of their format that is not read. The message names it. */
export class Unread extends Error {
  override readonly name = 'Unread';
}
