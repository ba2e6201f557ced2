#!/usr/bin/env node
import fs from 'node:fs';
import path from 'node:path';
import { Command, CommanderError } from 'commander';
import { UsageError } from './usage';

async function main(): Promise<void> {
  const program = new Command('etcs').description('Run ETCS test sequences with Playwright Test.').exitOverride();
  const folder = path.join(__dirname, 'commands');
  for (const file of fs.readdirSync(folder).filter((name) => name.endsWith('.js'))) {
    const command = (await import(`./commands/${file}`)) as { register(program: Command): void };
    command.register(program);
  }
  await program.parseAsync();
}

main().catch((error: unknown) => {
  if (error instanceof CommanderError) {
    process.exitCode = error.exitCode === 0 ? 0 : 2;
  } else {
    console.error(error instanceof Error ? error.message : error);
    process.exitCode = error instanceof UsageError ? 2 : 1;
  }
});
