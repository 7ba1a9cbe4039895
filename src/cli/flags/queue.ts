import type { Command } from 'commander';

export function addQueueFlag(command: Command, about: string): Command {
  return command.option(
    '--queue <url>',
    `${about}, as redis://host:port; a password may be in $SKYLOSS_QUEUE_PASSWORD`,
  );
}

/** The URL, with the password from the environment if it has none: other users can read a command line. */
export function queueFrom({ queue }: { readonly queue?: string }): string | undefined {
  const password = process.env.SKYLOSS_QUEUE_PASSWORD;
  if (queue === undefined || !password || !URL.canParse(queue)) return queue;
  const url = new URL(queue);
  url.password ||= encodeURIComponent(password);
  return url.href;
}
