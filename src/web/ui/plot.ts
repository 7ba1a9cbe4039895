import type { Extent } from '../../plot/map-axes.js';
import { canZoom, type PanelSpec } from '../panels.js';
import type { Figure } from '../protocol.js';
import { pannedBand, partOfBand, zoomedBand } from '../settings/band.js';
import { DEFAULTS, pick } from '../settings/settings.js';
import type { Store } from '../store.js';
import { markerOf } from '../marker.js';
import { element } from './element.js';
import { MapGesture, movedZoom } from './map-moves.js';
import { brushMark, cursorMarks, markerMarks, placeMarks, showTip } from './overlay.js';
import { fractionX, inTurnOf, isWithin, pixelX, pixelY, type Point } from '../pixels.js';
import { readingAt } from './reading.js';

/** A press that moves less than this many pixels is a click. */
const LEAST_DRAG = 6;
/** In less room, as while a window is being resized, the last picture stays. */
const LEAST_WIDTH = 160;
/** How many pixels an arrow key moves the cursor. */
const KEY_STEP = 4;
/** Two clicks of a usual wheel. */
const WHEEL_PIXELS_A_DOUBLING = 200;
/** For a browser that counts the wheel's turn in lines of text. */
const WHEEL_PIXELS_A_LINE = 30;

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
  private readonly gesture = new MapGesture(LEAST_DRAG);

  constructor(
    private readonly store: Store,
    private readonly picks: PanelSpec['picks'],
  ) {
    const { node } = this;
    node.addEventListener('pointerdown', (event) => this.press(event));
    node.addEventListener('pointermove', (event) => this.drag(event));
    node.addEventListener('pointerup', (event) => this.release(event));
    node.addEventListener('pointerleave', ({ pointerType }) => pointerType === 'mouse' && this.moveTo(undefined));
    for (const type of ['pointercancel', 'blur']) {
      node.addEventListener(type, () => {
        this.gesture.cancel();
        this.moveTo((this.pressed = undefined));
      });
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
    if (this.picks === 'place') this.node.style.height = `${figure.height}px`;
    this.node.classList.toggle('zoomed', (figure.zoomFactor ?? 1) > 1);
    this.node.prepend(picture);
    this.paint();
  }

  /** The size that a picture may have. A map takes only the height that it needs, up to its limit. */
  room(): { width: number; height: number } {
    const { clientWidth, clientHeight } = this.node;
    const width = clientWidth < LEAST_WIDTH ? 0 : clientWidth;
    return { width, height: Math.floor(parseFloat(getComputedStyle(this.node).maxHeight)) || clientHeight };
  }

  /** The part of a zoomed map that it shows. */
  extent(): Extent | undefined {
    const { x, y, zoomFactor = 1 } = this.figure ?? {};
    return x && y && zoomFactor > 1 ? [x.domain, y.domain] : undefined;
  }

  /** About the cursor; or else the marker, if it is in sight. */
  zoom(factor: number): void {
    if (!this.figure) return;
    const anchor = this.cursor ?? this.markedPoint(this.figure);
    const { band, zoom } = this.store.settings;
    if (this.picks === 'place') this.store.set({ zoom: movedZoom(this.figure, anchor, anchor, zoom.factor * factor) });
    if (this.picks === 'frequency')
      this.store.set({ band: zoomedBand(band, this.figure.x.log === true, factor, fractionX(this.figure, anchor.x)) });
  }

  reset(): void {
    if (canZoom(this.picks)) this.store.set(pick(DEFAULTS, [this.picks === 'place' ? 'zoom' : 'band']));
  }

  /** By a quarter of what is shown. */
  private pan({ x, y }: Point): void {
    const { figure } = this;
    if (!figure) return;
    const { band, zoom } = this.store.settings;
    const from = { x: (x * figure.box.width) / 4, y: (y * figure.box.height) / 4 };
    if (this.picks === 'place') this.store.set({ zoom: movedZoom(figure, from, { x: 0, y: 0 }, zoom.factor) });
    else this.store.set({ band: pannedBand(band, figure.x.log === true, x / 4) });
  }

  /** The chosen frequency, time or place, or else the middle. */
  private markedPoint(figure: Figure): Point {
    const { x, y, width, height } = figure.box;
    const middle = { x: x + width / 2, y: y + height / 2 };
    const { latitudeDeg, longitudeDeg } = this.store.settings;
    const marked =
      this.picks === 'place'
        ? { x: pixelX(figure, inTurnOf(figure.x, longitudeDeg)), y: pixelY(figure, latitudeDeg) }
        : { x: pixelX(figure, markerOf(figure, this.store.settings).x), y: middle.y };
    return this.picks && isWithin(figure, marked) ? marked : middle;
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
    if (this.picks === 'place' && this.figure) this.gesture.press(event.pointerId, this.cursor, this.figure);
  }

  private drag(event: PointerEvent): void {
    const point = this.pointOf(event);
    const zoom = this.gesture.move(event.pointerId, point);
    if (!zoom) return this.moveTo(point);
    this.moveTo((this.pressed = undefined));
    this.store.set({ zoom });
  }

  private release(event: PointerEvent): void {
    const point = this.pointOf(event);
    this.gesture.cancel();
    const { figure, pressed } = this;
    this.pressed = undefined;
    if (!figure || !pressed) return;
    this.moveTo(point);
    if (Math.abs(point.x - pressed.x) < LEAST_DRAG) return this.pick();
    if (this.picks !== 'frequency') return;
    const [start, end] = [pressed.x, point.x].map((x) => fractionX(figure, x)).sort((a, b) => a - b);
    this.store.set({ band: partOfBand(figure.x.domain, figure.x.log === true, start, end) });
  }

  private pick(): void {
    if (!this.figure || !this.cursor) return;
    const { x = NaN, y = NaN, time } = readingAt(this.figure, this.cursor);
    if (this.picks === 'time') this.store.set({ weatherTime: time });
    if (this.picks === 'frequency') this.store.set({ frequencyGHz: x });
    if (this.picks !== 'place') return;
    const eastDeg = inTurnOf({ unit: '°E', domain: [-180, 180] }, x);
    this.store.set({ latitudeDeg: Number(y.toFixed(4)), longitudeDeg: Number(eastDeg.toFixed(4)) });
  }

  /** The wheel scrolls the page as ever, unless the plot has the focus or this is a pinch. */
  private wheel(event: WheelEvent): void {
    if (!canZoom(this.picks) || !this.cursor || !(event.ctrlKey || document.activeElement === this.node)) return;
    event.preventDefault();
    const pixels = event.deltaY * (event.deltaMode === WheelEvent.DOM_DELTA_PIXEL ? 1 : WHEEL_PIXELS_A_LINE);
    this.zoom(2 ** Math.max(-1, Math.min(1, -pixels / WHEEL_PIXELS_A_DOUBLING)));
  }

  /** Returns whether the key meant something here. */
  private obey({ key, shiftKey, ctrlKey, metaKey, altKey }: KeyboardEvent): boolean {
    if (ctrlKey || metaKey || altKey) return false;
    const arrow = ARROWS[key];
    if (arrow && shiftKey && canZoom(this.picks)) this.pan(arrow);
    else if (arrow) this.step(arrow, shiftKey ? 10 * KEY_STEP : KEY_STEP);
    else if (key === 'Enter' || key === ' ') this.pick();
    else if (key === '+' || key === '=') this.zoom(2);
    else if (key === '-') this.zoom(0.5);
    else if (key === '0') this.reset();
    else if (key === 'Escape') this.moveTo(undefined);
    else return false;
    return true;
  }

  private step(direction: Point, pixels: number): void {
    if (!this.figure) return;
    const { x, y, width, height } = this.figure.box;
    const from = this.cursor ?? this.markedPoint(this.figure);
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
    const { latitudeDeg, longitudeDeg } = this.store.settings;
    for (const old of node.querySelectorAll(':scope > div')) old.remove();
    if (this.picks === 'place') node.append(...placeMarks(figure, latitudeDeg, longitudeDeg));
    else if (this.picks) node.append(...markerMarks(figure, markerOf(figure, this.store.settings)));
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
