import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { parseArgs } from 'node:util';
import { buildArtifacts, installPackages, NO_TELEMETRY } from './support/build.mjs';
import { runJobs } from './support/jobs.mjs';
import { root } from './support/processes.mjs';

/** Many tests wait for timers, queues and leases, so it takes more jobs than cores to keep the cores busy. */
const DEFAULT_CONCURRENCY = os.availableParallelism() + 2;

/** Jobs whose names start like this begin first, so that the run does not end with one slow job and idle cores. */
const SLOWEST_FIRST = ['dotnet', 'tests/stack/', 'tests/kills/', 'tests/browser/'];

/**
 * These take about two minutes of two cores. They are left out unless they are named or `--all` is given, so that the
 * usual run stays under a quarter of an hour. The release workflow runs them.
 */
const SLOW_TESTS = [
  'tests/browser/accessibility.test.mjs',
  'tests/cli/globalization.test.mjs',
  'tests/infra/deploy.test.mjs',
  'tests/kills/azurite.test.mjs',
  'tests/stack/events.test.mjs',
  'tests/stack/operations.test.mjs',
  'tests/stack/telemetry.test.mjs',
];

const DOTNET_JOB = {
  name: 'dotnet',
  command: 'dotnet',
  args: ['test', 'Functions.sln', '-c', 'Release', '--no-build'],
};

const toForwardSlashes = file => file.replaceAll(path.sep, '/');

const nodeTests = fs
  .readdirSync(path.join(root, 'tests'), { recursive: true })
  .map(file => `tests/${toForwardSlashes(file)}`)
  .filter(file => file.endsWith('.test.mjs') && !/\/(bin|obj|node_modules)\//.test(file))
  .sort();
const nodeParts = new Set(nodeTests.map(file => file.split('/')[1]));
const allParts = ['dotnet', ...nodeParts];

const usage = `Usage: node tests/run.mjs [--all] [--no-build] [--jobs N] [part or test file ...]

Builds and publishes everything to artifacts/, then runs the tests, or those named.
--all adds the slowest test files, which otherwise run only if they or their part are named.
Parts: ${allParts.join(', ')}; "build" only builds.
--jobs sets how many test files run at once. The default here is ${DEFAULT_CONCURRENCY}.`;

/** Returns the Node test files of a part, a folder or a file. */
function nodeTestsOf(part) {
  const prefix = nodeParts.has(part) ? `tests/${part}` : toForwardSlashes(path.relative(root, path.resolve(part)));
  return nodeTests.filter(file => file === prefix || file.startsWith(`${prefix}/`));
}

/** Reads the command line, and throws if it is wrong. */
function readArguments() {
  const { values, positionals } = parseArgs({
    allowPositionals: true,
    options: {
      help: { type: 'boolean' },
      all: { type: 'boolean' },
      'no-build': { type: 'boolean' },
      jobs: { type: 'string' },
    },
  });

  const concurrency = Number(values.jobs ?? DEFAULT_CONCURRENCY);
  if (!Number.isInteger(concurrency) || concurrency < 1) throw new Error('--jobs needs a whole number of 1 or more.');

  const parts = positionals.length > 0 ? positionals : allParts;
  for (const part of parts) {
    const isKnown = part === 'build' || part === 'dotnet' || nodeTestsOf(part).length > 0;
    if (!isKnown) throw new Error(`No tests match "${part}".`);
  }
  const leftOut = values.all || positionals.length > 0 ? [] : SLOW_TESTS;
  return { help: values.help, build: !values['no-build'], concurrency, parts, leftOut };
}

/** Each file is a job of its own, because `node --test` would start the files in alphabetical order. */
function nodeJob(file) {
  return { name: file, command: process.execPath, args: ['--test', '--test-reporter=spec', file] };
}

function startOrderOf(job) {
  const position = SLOWEST_FIRST.findIndex(prefix => job.name.startsWith(prefix));
  return position === -1 ? SLOWEST_FIRST.length : position;
}

/** Runs the tests of these parts, and returns whether all passed. */
async function runTests({ parts, leftOut, concurrency }) {
  const env = { ...process.env, ...NO_TELEMETRY };
  const files = new Set(parts.flatMap(nodeTestsOf).filter(file => !leftOut.includes(file)));
  if (files.size > 0) {
    // The browser is found once, here, so that files that run side by side do not each install one.
    const { ensureChromium } = await import('./support/browser.mjs');
    env.CHROMIUM = ensureChromium();
  }

  const jobs = [...files].map(nodeJob);
  if (parts.includes('dotnet')) jobs.push(DOTNET_JOB);
  jobs.sort((a, b) => startOrderOf(a) - startOrderOf(b));

  const results = await runJobs(jobs, { concurrency, env });
  printSummary(results);
  if (leftOut.length > 0) console.log(`\nNot run without --all: ${leftOut.join(', ')}`);
  return results.every(result => result.passed);
}

function printSummary(results) {
  console.log();
  for (const { name, passed, seconds } of results.toSorted((a, b) => b.seconds - a.seconds)) {
    console.log(`${String(seconds).padStart(5)} s  ${passed ? 'passed' : 'FAILED'}  ${name}`);
  }
  const failed = results.filter(result => !result.passed).map(result => result.name);
  if (failed.length > 0) console.error(`\nTests failed in: ${failed.join(', ')}`);
}

async function main() {
  let options;
  try {
    options = readArguments();
  } catch (error) {
    console.error(`${error.message}\n\n${usage}`);
    return 2;
  }
  if (options.help) {
    console.log(usage);
    return 0;
  }

  if (!installPackages()) return 1;
  if (options.build && !buildArtifacts()) return 1;
  const passed = await runTests(options);
  return passed ? 0 : 1;
}

process.exitCode = await main();
