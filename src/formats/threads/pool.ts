// The threads that unpack. All open files share them; they start when there is work, and stop when there has been none.
import { byteTools, threading } from '#platform';
import type { Server } from '../../platform/bytes.js';
import { THREAD_SOURCE } from './generated/source.js';
import type { Answer, Request } from './serve.js';

/** Each holds a block or two, and more would wait for memory and the disk. */
const MAX_THREADS = 8;
const IDLE_MS = 2000;

/** Packed bytes that a thread may have in hand: enough to go on with while the calling thread is busy computing. */
const BYTES_IN_HAND = 24e6;

interface Thread {
  readonly server: Server;
  /** Of the requests that it has, oldest first. */
  readonly replies: ((answer?: Answer) => void)[];
  bytes: number;
}

const threads: Thread[] = [];
const waiting: (() => void)[] = [];
let idleTimer: ReturnType<typeof setTimeout> | undefined;
let hasFailed = false;

function stopAll(): void {
  for (const { server, replies } of threads.splice(0)) {
    server.stop();
    for (const reply of replies.splice(0)) reply();
  }
  for (const wake of waiting.splice(0)) wake();
}

function fail(): void {
  hasFailed = true;
  stopAll();
}

function start(): void {
  const replies: Thread['replies'] = [];
  try {
    const server = byteTools.startServer(THREAD_SOURCE, (answer) => replies.shift()?.(answer as Answer), fail);
    threads.push({ server, replies, bytes: 0 });
  } catch {
    fail();
  }
}

/** The thread with the least to do, unless all have enough. */
function freeThread(): Thread | undefined {
  const hasRoom = !hasFailed && threads.length < Math.min(threading.cores, MAX_THREADS);
  if (hasRoom && threads.every(({ bytes }) => bytes > 0)) start();
  const [thread] = threads.toSorted((a, b) => a.bytes - b.bytes);
  return thread?.bytes < BYTES_IN_HAND ? thread : undefined;
}

/**
 * Has a thread answer a request, which is made only when there is room for its `bytes`.
 * Undefined if it failed, or if threads cannot be had, as under a page's content policy.
 */
export async function ask(
  bytes: number,
  make: () => Promise<{ request: Request; transfer: ArrayBuffer[] }>,
): Promise<Answer> {
  let thread: Thread | undefined;
  while (!(thread = freeThread()) && !hasFailed) await new Promise<void>((wake) => waiting.push(wake));
  if (!thread) return undefined;
  const { server, replies } = thread;
  clearTimeout(idleTimer);
  thread.bytes += bytes;
  server.hold(true);
  if (threads.some((other) => other.bytes < BYTES_IN_HAND)) waiting.shift()?.();
  try {
    const { request, transfer } = await make();
    if (hasFailed) return undefined;
    server.post(request, transfer);
    return await new Promise((reply) => replies.push(reply));
  } finally {
    thread.bytes -= bytes;
    server.hold(thread.bytes > 0);
    if (thread.bytes < BYTES_IN_HAND) waiting.shift()?.();
    if (threads.every((other) => other.bytes === 0)) (idleTimer = setTimeout(stopAll, IDLE_MS)).unref?.();
  }
}
