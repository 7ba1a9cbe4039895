import type { Box } from './svg.js';

/** The places that labels have taken within a box, so that none covers another. */
export class LabelRoom {
  private readonly taken: Box[] = [];

  constructor(private readonly bounds: Box) {}

  take(box: Box): void {
    this.taken.push(box);
  }

  /** Takes a place if all of it is free and within the bounds, and says whether it did. */
  tryTo(box: Box): boolean {
    const { x, y, width, height } = this.bounds;
    if (box.x < x || box.y < y || box.x + box.width > x + width || box.y + box.height > y + height) return false;
    const overlaps = (other: Box): boolean =>
      box.x < other.x + other.width &&
      other.x < box.x + box.width &&
      box.y < other.y + other.height &&
      other.y < box.y + box.height;
    if (this.taken.some(overlaps)) return false;
    this.take(box);
    return true;
  }
}
