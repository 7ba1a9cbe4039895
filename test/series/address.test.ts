import { expect, test } from '@jest/globals';
import { parseQueueAddress } from '../../src/series/queue/address.js';

test('reads every part of a URL, and labels it without its user and password', () => {
  expect(parseQueueAddress('rediss://ann:p%40ss%2F@[::1]:7000/3')).toEqual({
    label: 'rediss://[::1]:7000/3',
    host: '::1',
    port: 7000,
    db: 3,
    tls: true,
    username: 'ann',
    password: 'p@ss/',
  });
});

test.each([
  'redis://:secret/1@host',
  'redis://:12#secret@host',
  'redis://user:12/secret@host',
  'redis://secret@host',
  'redis://:secret%@host',
  'redis://host?password=secret',
  'http://:secret@host',
  'secret@host:7000',
  'redis://',
])('refuses %s without repeating it', (url) => {
  expect(() => parseQueueAddress(url)).toThrow(/^the queue's URL (?!.*secret)/);
});
