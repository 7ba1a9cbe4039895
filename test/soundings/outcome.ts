import { expect } from '@jest/globals';
import {
  ColumnError,
  InputError,
  readProfile,
  type Profile,
  type ProfileInput,
  type ProfileOptions,
} from '../../src/index.js';

export function outcomeOf(input: ProfileInput, options?: ProfileOptions): Profile | InputError {
  try {
    return readProfile(input, options);
  } catch (error) {
    if (error instanceof InputError) return error;
    throw error;
  }
}

/** The values of --columns in a message, as a shell would pass them on. */
export const advisedColumns = ({ message }: Error) =>
  Array.from(message.matchAll(/--columns ('[^']*'|\S+)/g), ([, value]) => value.replace(/^'(.*)'$/, '$1'));

/** What each piece of an error's advice gives when it is pasted back. The message and the choices must say the same. */
export function followed(error: unknown, input: ProfileInput, options?: ProfileOptions): Profile[] {
  expect(error).toBeInstanceOf(ColumnError);
  const { choices, problem } = error as ColumnError;
  expect(advisedColumns(error as Error)).toEqual(choices.map(({ columns }) => columns));
  expect(problem).not.toMatch(/--columns/);
  return choices.map(({ columns }) => readProfile(input, { ...options, columns }));
}
