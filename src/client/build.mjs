// Bundles the client into a folder laid out as it is published. `dotnet build` runs this and embeds the result.
// Usage: node build.mjs [OUTPUT_FOLDER [--for-bundlers]]
import { createHash } from 'node:crypto';
import fs from 'node:fs';
import path from 'node:path';
import { buildSync, build } from 'esbuild';
import { minify } from 'terser';
import { writeForBundlers } from './bundled/build.mjs';

/** The entry point of each chunk that engine/chunks.ts can load. */
const CHUNK_SOURCES = {
  syntax: 'engine/query/syntax-chunk.ts',
  columns: 'engine/match/columns/chunk.ts',
  languages: 'engine/languages/chunk.ts',
  japanese: 'engine/languages/japanese.ts',
  korean: 'engine/languages/korean/chunk.ts',
  pins: 'engine/rank/pins.ts',
  regex: 'engine/regex-search.ts',
  explain: 'engine/rank/explain.ts',
  versions: 'engine/versions/chunk.ts',
  sites: 'engine/sites/chunk.ts',
  complete: 'engine/query/complete.ts',
};

/** These chunks may load any that is listed before them, so they are bundled once the others have their names. */
const LATER_CHUNK_SOURCES = {
  phrases: 'engine/match/phrases-chunk.ts',
  spelling: 'engine/match/spelling-chunk.ts',
  offline: 'engine/io/offline.ts',
};

/** ClientAssets.cs looks for this line to tell a file with a fixed name from a site's own. */
const MARKER = '/*! Made by Blobfind */';

const FINGERPRINT_LENGTH = 10;

const sourcePath = name => path.join(import.meta.dirname, name);
const readSource = name => fs.readFileSync(sourcePath(name), 'utf8');
const out = path.resolve(process.argv[2] ?? sourcePath('dist'));

const TRANSLATIONS_FOLDER = 'ui/strings/translations';

const cssAsText = {
  name: 'css-as-text',
  setup(bundler) {
    bundler.onLoad({ filter: /\.css$/ }, file => {
      const { outputFiles } = buildSync({ entryPoints: [file.path], bundle: true, minify: true, write: false });
      return { contents: outputFiles[0].text.trim(), loader: 'text' };
    });
  },
};

/** Returns a plugin that resolves the imports that match `filter` to `target`. */
function redirect(filter, target) {
  return { name: 'redirect', setup: bundler => bundler.onResolve({ filter }, () => target) };
}

async function bundle(entry, { plugins = [], constants = {}, format = 'esm' } = {}) {
  const definitions = Object.entries(constants).map(([name, value]) => [name, JSON.stringify(value)]);
  const { outputFiles } = await build({
    entryPoints: [sourcePath(entry)],
    bundle: true,
    minify: true,
    write: false,
    target: 'es2022',
    format,
    define: Object.fromEntries(definitions),
    banner: { js: MARKER },
    plugins: [cssAsText, ...plugins],
  });
  return outputFiles[0].text;
}

/** Terser inlines constants and small functions, which esbuild does not. It is slow, so the chunks go without. */
async function compress(script) {
  const { code } = await minify(script, { module: true, ecma: 2022, compress: { passes: 3 } });
  return code;
}

// Node 20 cannot import TypeScript, so the format's constants are compiled first.
const formatScript = await bundle('../format/format.ts');
const { EMPTY_FILE, SCRIPT_FOLDER } = await import(`data:text/javascript,${encodeURIComponent(formatScript)}`);

function write(name, text) {
  const file = path.join(out, name);
  fs.mkdirSync(path.dirname(file), { recursive: true });
  fs.writeFileSync(file, text);
}

const fingerprintOf = text => createHash('sha256').update(text).digest('hex').slice(0, FINGERPRINT_LENGTH);

/** Writes a script under a name that follows from its content, and returns the name. */
function writeFingerprinted(stem, script) {
  const name = `${stem}.${fingerprintOf(script)}.js`;
  write(`published/${SCRIPT_FOLDER}/${name}`, script);
  return name;
}

/** Writes the engine with its chunks and types, and returns the name of its fingerprinted copy. */
async function writeEngine(workerScript) {
  // A chunk is bundled alone and imports nothing from the engine at run time, so it serves both copies of the engine.
  const chunkFiles = {};
  const constants = { CHUNK_FILES: chunkFiles, WORKER_FILE: writeFingerprinted('regex-worker', workerScript) };
  for (const [name, entry] of Object.entries({ ...CHUNK_SOURCES, ...LATER_CHUNK_SOURCES })) {
    chunkFiles[name] = writeFingerprinted(name, await bundle(entry, { constants }));
  }
  const script = await compress(await bundle('engine/index.ts', { constants }));
  write('published/search.js', script);
  write(`published/${EMPTY_FILE}`, MARKER);

  const openDeclaration = 'export function open(options?: OpenOptions): Promise<Index>;';
  write('published/search.d.ts', `${MARKER}\n${readSource('engine/types.ts')}\n${openDeclaration}\n`);
  return writeFingerprinted('search', script);
}

/**
 * Writes a script for each language but English, and a catalog of them all for Translation.cs. The scripts share one
 * fingerprint, so that the element need not list their names. Returns the constants that the element needs.
 */
function writeTranslations() {
  const fileNames = fs.readdirSync(sourcePath(TRANSLATIONS_FOLDER)).sort();
  const tags = fileNames.map(name => path.basename(name, '.json'));
  const translations = tags.map(tag => [tag, JSON.parse(readSource(`${TRANSLATIONS_FOLDER}/${tag}.json`))]);
  const fingerprint = fingerprintOf(JSON.stringify(translations));

  const languages = {};
  for (const [tag, strings] of translations) {
    const script = tag === 'en' ? null : `${SCRIPT_FOLDER}/strings-${tag}.${fingerprint}.js`;
    if (script) write(`published/${script}`, `export default ${JSON.stringify(strings)}`);
    languages[tag] = { script, strings };
  }
  const aliases = JSON.parse(readSource('ui/strings/aliases.json'));
  write('translations.json', JSON.stringify({ aliases, languages }));
  return { TRANSLATION_TAGS: tags, TRANSLATIONS_FINGERPRINT: fingerprint };
}

/** Writes the element with its types, and the ready search page, whose strings SearchPage.cs fills in. */
async function writeElement(engineFile, translationConstants) {
  const markerFile = writeFingerprinted('marker', await bundle('ui/highlight/marker.ts'));

  /** `scriptFolder` is the path from this copy of the element to the fingerprinted scripts. */
  async function bundleElement(scriptFolder) {
    const plugins = [
      redirect(/engine\/index\.js$/, { path: `${scriptFolder}/${engineFile}`, external: true }),
      redirect(/\/marker\.js$/, { path: `${scriptFolder}/${markerFile}`, external: true }),
    ];
    const constants = { ...translationConstants, SCRIPT_FOLDER_PATH: `${scriptFolder}/` };
    return compress(await bundle('ui/index.ts', { plugins, constants }));
  }

  write('published/search-ui.js', await bundleElement(`./${SCRIPT_FOLDER}`));
  writeFingerprinted('search-ui', await bundleElement('.'));

  const types = readSource('ui/types.ts').replace('../engine/types.js', './search.js');
  write('published/search-ui.d.ts', `${MARKER}\n${types}`);
  write('published/index.html', readSource('ui/index.html'));
}

/** Writes the script of the single HTML file, which holds the element, the engine and every chunk. */
async function writeStandalone(workerScript, translationConstants) {
  const script = await bundle('ui/standalone.ts', {
    constants: { ...translationConstants, SCRIPT_FOLDER_PATH: './', WORKER_SOURCE: workerScript },
    plugins: [redirect(/\/chunks\.js$/, { path: sourcePath('engine/chunks-inline.ts') })],
  });
  write('standalone.js', script);
}

fs.rmSync(out, { recursive: true, force: true });
const workerScript = await bundle('engine/match/regex/worker.ts', { format: 'iife' });
const engineFile = await writeEngine(workerScript);
const translationConstants = writeTranslations();
await writeElement(engineFile, translationConstants);
await writeStandalone(workerScript, translationConstants);

if (process.argv.includes('--for-bundlers')) {
  await writeForBundlers(out, {
    chunkSources: { ...CHUNK_SOURCES, ...LATER_CHUNK_SOURCES },
    constants: { ...translationConstants, WORKER_SOURCE: workerScript },
    plugins: [cssAsText],
  });
}
