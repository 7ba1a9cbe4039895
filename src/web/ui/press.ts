// Pressing a button ends the typing in a field, and a new value or result can move or replace that button before it is
// let go. The browser would then send no click. So the page keeps still during a press, and catches up just before the click.

const PRESSABLE = 'button, label, input[type=checkbox]';

/** What waits for the end of a press. It is undefined while nothing is pressed. */
let waiting: (() => void)[] | undefined;

/** Does `work` at once, or as soon as the button that is being pressed is let go. */
export function afterPress(work: () => void): void {
  if (waiting) waiting.push(work);
  else work();
}

function release(): void {
  const works = waiting ?? [];
  waiting = undefined;
  for (const work of works) work();
}

const isPressable = ({ target }: Event): boolean => target instanceof Element && target.closest(PRESSABLE) !== null;

export function watchPresses(): void {
  const capture = { capture: true };
  // A tap sends these mouse events too, and it is they that move the focus.
  addEventListener('mousedown', (event) => event.button === 0 && isPressable(event) && (waiting ??= []), capture);
  addEventListener(
    'click',
    (event) => {
      release();
      // Some browsers leave the focus in a field when a button is pressed.
      if (isPressable(event)) document.querySelector<HTMLElement>('input[type=text]:focus')?.blur();
    },
    capture,
  );
  // A press that ends away from its button has no click.
  addEventListener('mouseup', () => setTimeout(release), capture);
  addEventListener('blur', release);
}
