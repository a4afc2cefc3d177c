// Measures builds and edits of large sites, and prints a line of JSON for each figure. See docs/large-sites.md.
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { setImmediate } from 'node:timers/promises';
import { parseArgs } from 'node:util';
import { executable, openIndex, scratch } from '../support/blobfind.mjs';
import { seeded } from '../support/random.mjs';
import { makeCopies } from './copies.mjs';
import { walk } from './files.mjs';
import { round, spread, sum } from './statistics.mjs';
import { timed } from './timed.mjs';

const SEED = 1;
const MB = 1e6;
const MIB = 1 << 20;
const GB = 1e9;

// The source, the index and the work in the state take about this much disk, and this many files, for each page.
const DISK_PER_SOURCE_BYTE = 6;
const FILES_PER_PAGE = 3;
const BYTES_PER_BLOCK = 4096;

const USAGE = `Usage: node tests/bench/large.mjs <corpus> [options]

<corpus> is a folder of Markdown. The sites are made in the temporary folder, which TMPDIR can move.

  --copies LIST  The sites to build, as numbers of copies. The time for each MB is compared with the first's.
  --vary         Give each copy its own long words, so that the dictionary grows with the site.
  --heap MIB     Limit the heap with DOTNET_GCHeapHardLimit.
  --edits N      How many single edits to time on the last site. Their cost has a cycle of about ten.
  --full         After the edits, time a full run, which merges the segments.`;

const { values: options, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    copies: { type: 'string', default: '1,5' },
    vary: { type: 'boolean', default: false },
    heap: { type: 'string' },
    edits: { type: 'string', default: '50' },
    full: { type: 'boolean', default: false },
  },
});
const [corpus] = positionals;
const sizes = options.copies.split(',').map(Number);
const numbers = [...sizes, Number(options.heap ?? 1), Number(options.edits) + 1];
if (!corpus || !numbers.every(number => Number.isInteger(number) && number > 0)) {
  console.error(USAGE);
  process.exit(2);
}

// The scratch folder is removed when the process exits, which a signal would otherwise prevent.
process.on('SIGINT', () => process.exit(1));
process.on('SIGTERM', () => process.exit(1));
const work = scratch();
const files = walk(corpus).filter(file => file.endsWith('.md'));
const print = (measure, result) => console.log(JSON.stringify({ measure, ...result }));

function checkFreeDisk() {
  const copies = sum(sizes);
  const corpusBytes = sum(files.map(file => fs.statSync(path.join(corpus, file)).size));
  const neededFiles = copies * files.length * FILES_PER_PAGE;
  const neededBytes = copies * corpusBytes * DISK_PER_SOURCE_BYTE + neededFiles * BYTES_PER_BLOCK;
  const disk = fs.statfsSync(work);
  const freeBytes = disk.bavail * disk.bsize;

  // A file system that makes inodes on demand reports none.
  if (freeBytes < neededBytes || (disk.files > 0 && disk.ffree < neededFiles)) {
    const needs = `${round(neededBytes / GB)} GB and ${neededFiles} files`;
    const has = `${round(freeBytes / GB)} GB and ${disk.ffree} files`;
    console.error(`This needs ${needs}, and ${work} has room for ${has}. Set TMPDIR, or ask for fewer copies.`);
    process.exit(1);
  }
}

async function build({ site, out }, ...flags) {
  // This lets a signal that came during the last step be handled.
  await setImmediate();
  const limit = options.heap ? { DOTNET_GCHeapHardLimit: (options.heap * MIB).toString(16) } : {};
  const where = ['--out', out, '--state', `${out}.state`];
  const command = [executable, 'build', site, ...where, '--generator', 'plain', '--json', ...flags];
  const { output, ...cost } = timed(command, { ...process.env, ...limit });
  const { pages, added, changed, removed, filesWritten, bytesWritten } = JSON.parse(output);
  return { ...cost, pages, changes: added + changed + removed, filesWritten, writtenMB: round(bytesWritten / MB) };
}

function makeSite(copies, index) {
  const site = path.join(work, `site-${index}`);
  return { site, copies, out: `${site}.index`, ...makeCopies({ corpus, files, copies, vary: options.vary, site }) };
}

/** Every site stays until the end: on some file systems, creating files right after deleting many is several times slower. */
async function firstBuild(built) {
  spawnSync('sync');
  const run = await build(built);
  const sourceMB = built.bytes / MB;
  return { ...built, run, sourceMB, secondsPerMB: run.seconds / sourceMB, cpuSecondsPerMB: run.cpuSeconds / sourceMB };
}

/** Adds a word to a random page before each run, and then checks that a search finds all those pages. */
async function singleEdits(built, count) {
  const random = seeded(SEED);
  const runs = [];
  for (let edit = 0; edit < count; edit++) {
    fs.appendFileSync(built.paths.splice(random(built.paths.length), 1)[0], '\n\nThe word zyzzyva was added later.\n');
    runs.push(await build(built));
  }

  const { total } = await (await openIndex(built.out)).search('zyzzyva');
  const changes = sum(runs.map(run => run.changes));
  if (total !== changes) throw new Error(`${changes} pages were edited, but a search finds ${total}.`);
  const spreadOf = key => spread(runs.map(run => run[key]));
  const figures = ['seconds', 'cpuSeconds', 'peakMiB', 'filesWritten'].map(key => [key, spreadOf(key)]);
  return { runs: count, changes, ...Object.fromEntries(figures) };
}

checkFreeDisk();
// All are made first. Otherwise only a small site would be built while its source is still in the system's cache.
const sites = sizes.map(makeSite);
let first;
let last;
for (const site of sites) {
  last = await firstBuild(site);
  first ??= last;
  print('first build', {
    copies: site.copies,
    sourceMB: round(last.sourceMB),
    ...last.run,
    secondsPerMB: round(last.secondsPerMB, 4),
    timeRatio: round(last.secondsPerMB / first.secondsPerMB, 2),
    cpuRatio: round(last.cpuSecondsPerMB / first.cpuSecondsPerMB, 2),
  });
}

if (Number(options.edits) > 0) print('one edit', await singleEdits(last, Number(options.edits)));
if (options.full) print('full run', await build(last, '--full'));
