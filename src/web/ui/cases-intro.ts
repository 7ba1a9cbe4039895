import { fileButton } from '../controls/file.js';
import type { Intake } from '../files/intake.js';
import { button, element } from './element.js';

const EXAMPLE = `name,lat,lon,altitude (m)
Madrid,40.43,-4.25,800
Fucino,41.98,13.60,660
Kiruna,67.86,20.96,400
Malindi,-2.99,40.19,10
`;

/** What the view of cases shows until it has a table. */
export function casesIntro(intake: Intake): HTMLElement {
  return element(
    'section',
    { class: 'panel intro', hidden: true },
    element('h2', {}, 'A table in, the same table with results out'),
    element(
      'p',
      {},
      "Each row is a case: a site, a moment of a pass, or a weather station's record. Name the columns as you would for a " +
        'colleague, with their units. CSV, text, JSON and Excel workbooks are read, and the controls give what no column does.',
    ),
    element('pre', {}, EXAMPLE),
    element(
      'div',
      {},
      ...fileButton('Choose a table', intake, true),
      button('Try this example', () => intake.take([new File([EXAMPLE], 'sites.csv')], true)),
    ),
  );
}
