import type { PanelSpec } from '../panels.js';
import type { Figure } from '../protocol.js';
import { pannedBand, partOfBand, zoomedBand } from '../settings/band.js';
import { DEFAULTS, type Band } from '../settings/settings.js';
import type { Store } from '../store.js';
import { element } from './element.js';
import { brushMark, cursorMarks, frequencyMarks, placeMarks, showTip } from './overlay.js';
import { fractionX, inTurnOf, isWithin, readingAt, type Point } from './reading.js';

/** A press that moves less than this many pixels is a click. */
const LEAST_DRAG = 6;
const KEY_STEP = 4;
const WHEEL_PIXELS_A_DOUBLING = 200;

const ARROWS: Readonly<Record<string, Point>> = {
  ArrowLeft: { x: -1, y: 0 },
  ArrowRight: { x: 1, y: 0 },
  ArrowUp: { x: 0, y: -1 },
  ArrowDown: { x: 0, y: 1 },
};

/** A picture, and what pointer and keyboard do on it. */
export class Plot {
  readonly node = element('div', { class: 'plot', tabindex: 0, role: 'application' });
  /** Says the cursor's values to screen readers. */
  readonly voice = element('p', { class: 'spoken', 'aria-live': 'polite' });
  private figure?: Figure;
  private cursor?: Point;
  private pressed?: Point;

  constructor(
    private readonly store: Store,
    private readonly picks: PanelSpec['picks'],
  ) {
    const { node } = this;
    node.addEventListener('pointerdown', (event) => this.press(event));
    node.addEventListener('pointermove', (event) => this.moveTo(this.pointOf(event)));
    node.addEventListener('pointerup', (event) => this.release(this.pointOf(event)));
    node.addEventListener('pointerleave', ({ pointerType }) => pointerType === 'mouse' && this.moveTo(undefined));
    for (const type of ['pointercancel', 'blur']) {
      node.addEventListener(type, () => this.moveTo((this.pressed = undefined)));
    }
    node.addEventListener('keydown', (event) => this.obey(event) && event.preventDefault());
    node.addEventListener('wheel', (event) => this.wheel(event), { passive: false });
    store.onChange(() => this.paint());
  }

  show(figure: Figure, label: string): void {
    this.figure = figure;
    this.node.setAttribute('aria-label', label);
    this.node.querySelector('svg')?.remove();
    const picture = new DOMParser().parseFromString(figure.svg, 'image/svg+xml').documentElement;
    // It would pop up over the cursor's values.
    picture.querySelector('title')?.remove();
    picture.setAttribute('aria-hidden', 'true');
    picture.style.top = `${figure.top ?? 0}px`;
    this.node.prepend(picture);
    this.paint();
  }

  /** About the cursor; or else the marker, if it is in the band. */
  zoom(factor: number): void {
    const marker = this.node.querySelector<HTMLElement>('.marker');
    const x = this.cursor?.x ?? (marker ? parseFloat(marker.style.left) + 0.5 : undefined);
    const anchor = this.figure && x !== undefined ? fractionX(this.figure, x) : 0.5;
    this.changeBand((band, log) => zoomedBand(band, log, factor, anchor));
  }

  private changeBand(change: (band: Band, log: boolean) => Band): void {
    if (this.picks !== 'frequency') return;
    this.store.set({ band: change(this.store.settings.band, this.figure?.x.log === true) });
  }

  private pointOf({ clientX, clientY }: MouseEvent): Point {
    const { left, top } = this.node.getBoundingClientRect();
    return { x: clientX - left, y: clientY - top };
  }

  private moveTo(point: Point | undefined): void {
    this.cursor = point && this.figure && (this.pressed || isWithin(this.figure, point)) ? point : undefined;
    this.paint();
  }

  private press(event: PointerEvent): void {
    this.moveTo(this.pointOf(event));
    if (event.button !== 0 || !this.cursor) return;
    this.pressed = this.cursor;
    this.node.setPointerCapture(event.pointerId);
  }

  private release(point: Point): void {
    const { figure, pressed } = this;
    this.pressed = undefined;
    if (!figure || !pressed) return;
    this.moveTo(point);
    if (Math.abs(point.x - pressed.x) < LEAST_DRAG) return this.pick();
    const [start, end] = [pressed.x, point.x].map((x) => fractionX(figure, x)).sort((a, b) => a - b);
    this.changeBand((_, log) => partOfBand(figure.x.domain, log, start, end));
  }

  private pick(): void {
    if (!this.figure || !this.cursor) return;
    const { x = NaN, y = NaN } = readingAt(this.figure, this.cursor);
    if (this.picks === 'frequency') this.store.set({ frequencyGHz: x });
    if (this.picks !== 'place') return;
    const eastDeg = inTurnOf({ unit: '°E', domain: [-180, 180] }, x);
    this.store.set({ latitudeDeg: Number(y.toFixed(4)), longitudeDeg: Number(eastDeg.toFixed(4)) });
  }

  /** The wheel scrolls the page as ever, unless the plot has the focus or this is a pinch. */
  private wheel(event: WheelEvent): void {
    if (this.picks !== 'frequency' || !this.cursor || !(event.ctrlKey || document.activeElement === this.node)) return;
    event.preventDefault();
    const pixels = event.deltaY * (event.deltaMode === WheelEvent.DOM_DELTA_PIXEL ? 1 : 30);
    this.zoom(2 ** Math.max(-1, Math.min(1, -pixels / WHEEL_PIXELS_A_DOUBLING)));
  }

  /** Returns whether the key meant something here. */
  private obey({ key, shiftKey, ctrlKey, metaKey, altKey }: KeyboardEvent): boolean {
    if (ctrlKey || metaKey || altKey) return false;
    const arrow = ARROWS[key];
    if (arrow && shiftKey && this.picks === 'frequency')
      this.changeBand((band, log) => pannedBand(band, log, arrow.x / 4));
    else if (arrow) this.step(arrow, shiftKey ? 10 * KEY_STEP : KEY_STEP);
    else if (key === 'Enter' || key === ' ') this.pick();
    else if (key === '+' || key === '=') this.zoom(2);
    else if (key === '-') this.zoom(0.5);
    else if (key === '0') this.changeBand(() => DEFAULTS.band);
    else if (key === 'Escape') this.moveTo(undefined);
    else return false;
    return true;
  }

  private step(direction: Point, pixels: number): void {
    if (!this.figure) return;
    const { x, y, width, height } = this.figure.box;
    const chosen = this.node.querySelector<HTMLElement>('.marker, .place');
    const from = this.cursor ?? {
      x: chosen?.offsetLeft ?? x + width / 2,
      y: chosen && this.picks === 'place' ? chosen.offsetTop : y + height / 2,
    };
    const point = {
      x: Math.min(x + width, Math.max(x, from.x + pixels * direction.x)),
      y: Math.min(y + height, Math.max(y, from.y + pixels * direction.y)),
    };
    this.moveTo(point);
    const { heading, rows } = readingAt(this.figure, point);
    this.voice.textContent = [heading, ...rows.map(({ series, text }) => `${series.label} ${text}`)].join(', ');
  }

  private paint(): void {
    const { figure, cursor, pressed, node } = this;
    if (!figure) return;
    const { frequencyGHz, latitudeDeg, longitudeDeg } = this.store.settings;
    for (const old of node.querySelectorAll(':scope > div')) old.remove();
    if (this.picks === 'frequency') node.append(...frequencyMarks(figure, frequencyGHz));
    if (this.picks === 'place') node.append(...placeMarks(figure, latitudeDeg, longitudeDeg));
    if (figure.blank) node.append(element('div', { class: 'blank' }, figure.blank));
    if (!cursor) return;
    if (pressed && this.picks === 'frequency' && Math.abs(cursor.x - pressed.x) >= LEAST_DRAG) {
      node.append(brushMark(figure, pressed.x, figure.box.x + fractionX(figure, cursor.x) * figure.box.width));
    }
    const reading = readingAt(figure, cursor);
    node.append(...cursorMarks(figure, reading));
    showTip(node, cursor, reading);
  }
}
