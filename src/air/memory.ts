// A simulator asks about the same air again and again, so what was worked out from it is remembered. That is safe only for
// sources that the library made and that never change. A caller's own `airAt` may give other air the next time.

const immutables = new WeakSet<object>();

/** Declares that something will never change, so that what follows from it may be remembered. */
export function immutable<Source extends object>(source: Source): Source {
  immutables.add(source);
  return source;
}

export const isImmutable = (source: object): boolean => immutables.has(source);

/** The room that keeping anything at all takes, in numbers. */
const ENTRY_SIZE = 64;

type Generation = WeakMap<object, Map<unknown, object>>;

/**
 * Holds about twice `capacity` numbers at most. When the newer half is full, whatever has not been used since the last
 * time is dropped. Nothing outlives its source.
 */
export class Memory {
  private newer: Generation = new WeakMap();
  private older: Generation = new WeakMap();
  private used = 0;

  constructor(private readonly capacity: number) {}

  hasRoomFor(size: number): boolean {
    return ENTRY_SIZE + size <= this.capacity;
  }

  /**
   * What `make` gives, which is about `size` numbers and depends only on the source and the key. What is remembered is
   * shared, so it must not be handed to the library's callers. It may in turn be a source.
   */
  recall<Value extends object>(
    source: object,
    key: unknown,
    size: number | ((value: Value) => number),
    make: () => Value,
  ): Value {
    const known = this.newer.get(source)?.get(key);
    if (known) return known as Value;
    if (!isImmutable(source)) return make();
    const value = (this.older.get(source)?.get(key) as Value | undefined) ?? make();
    const numbers = typeof size === 'number' ? size : size(value);
    if (!this.hasRoomFor(numbers)) return value;
    const room = ENTRY_SIZE + numbers;
    if ((this.used += room) > this.capacity) [this.older, this.newer, this.used] = [this.newer, new WeakMap(), room];
    this.newer.set(source, (this.newer.get(source) ?? new Map()).set(key, value));
    return immutable(value);
  }
}

/** For the air in layers, and what it absorbs: up to 16 MB. */
export const airMemory = new Memory(2 ** 20);
