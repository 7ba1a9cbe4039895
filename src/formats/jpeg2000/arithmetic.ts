// The MQ decoder (T.800, Annex C).

/** Table C.2. For each state: Qe, the next state after the likelier symbol, and after the other. */
// prettier-ignore
const QE = [
  0x5601, 0x3401, 0x1801, 0x0ac1, 0x0521, 0x0221, 0x5601, 0x5401, 0x4801, 0x3801, 0x3001, 0x2401, 0x1c01, 0x1601,
  0x5601, 0x5401, 0x5101, 0x4801, 0x3801, 0x3401, 0x3001, 0x2801, 0x2401, 0x2201, 0x1c01, 0x1801, 0x1601, 0x1401,
  0x1201, 0x1101, 0x0ac1, 0x09c1, 0x08a1, 0x0521, 0x0441, 0x02a1, 0x0221, 0x0141, 0x0111, 0x0085, 0x0049, 0x0025,
  0x0015, 0x0009, 0x0005, 0x0001, 0x5601,
];
const AFTER_LIKELIER = QE.map((_, state) => ({ 5: 38, 13: 29, 45: 45, 46: 46 })[state] ?? state + 1);
// prettier-ignore
const AFTER_OTHER = [
  1, 6, 9, 12, 29, 33, 6, 14, 14, 14, 17, 18, 20, 21, 14, 14, 15, 16, 17, 18, 19, 19, 20, 21, 22, 23, 24, 25, 26, 27,
  28, 29, 30, 31, 32, 33, 34, 35, 36, 37, 38, 39, 40, 41, 42, 43, 46,
];
const SWITCHING = [0, 6, 14];

/** A context is twice its state, plus its likelier symbol. Its entry has Qe and both next contexts, from the top. */
const STEPS = Int32Array.from({ length: 2 * QE.length }, (_, context) => {
  const [state, symbol] = [context >> 1, context & 1];
  const afterOther = 2 * AFTER_OTHER[state] + (symbol ^ Number(SWITCHING.includes(state)));
  return (QE[state] << 16) | ((2 * AFTER_LIKELIER[state] + symbol) << 8) | afterOther;
});

export class ArithmeticDecoder {
  private readonly contexts: Uint8Array;
  private at = 0;
  private a = 0x8000;
  /** The code register, in halves that stay small integers. */
  private high = 0;
  private low = 0;
  private left = 0;

  constructor(
    private readonly bytes: Uint8Array,
    states: Uint8Array,
  ) {
    this.contexts = states.map((state) => 2 * state);
    this.high = this.byteAt(0);
    this.nextByte();
    this.high = (this.high << 7) | (this.low >> 9);
    this.low = (this.low << 7) & 0xffff;
    this.left -= 7;
  }

  private byteAt(at: number): number {
    return at < this.bytes.length ? this.bytes[at] : 255;
  }

  private nextByte(): void {
    const isStuffed = this.byteAt(this.at) === 255;
    const next = this.byteAt(this.at + 1);
    const isEnd = isStuffed && next > 0x8f;
    if (!isEnd) this.at++;
    this.left = isStuffed && !isEnd ? 7 : 8;
    this.low += isEnd ? 0xff00 : next << (16 - this.left);
    this.high += this.low >> 16;
    this.low &= 0xffff;
  }

  bit(index: number): number {
    const context = this.contexts[index];
    const step = STEPS[context];
    const qe = step >> 16;
    let a = this.a - qe;
    let isLikelier: boolean;
    if (this.high < qe) {
      isLikelier = a < qe;
      a = qe;
    } else {
      this.high -= qe;
      this.a = a;
      if (a & 0x8000) return context & 1;
      isLikelier = a >= qe;
    }
    this.contexts[index] = isLikelier ? step >> 8 : step;
    do {
      if (this.left === 0) this.nextByte();
      a <<= 1;
      this.high = ((this.high << 1) | (this.low >> 15)) & 0xffff;
      this.low = (this.low << 1) & 0xffff;
      this.left--;
    } while (a < 0x8000);
    this.a = a;
    return isLikelier ? context & 1 : (context & 1) ^ 1;
  }
}
