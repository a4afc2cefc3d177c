import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { describe, test } from 'node:test';
import { pathToFileURL } from 'node:url';
import { build, buildSite, fetchFile, openIndex, repository, writeFiles } from '../../support/blobfind.mjs';
import { page } from '../sites.mjs';

const BLOG = 'https://blog.example';
const NEVER = new Promise(() => {});

/** An index scales weights by its own average length, so all pages here have one length. */
const padded = text => [...text.split(' '), ...Array(20).fill('pad')].slice(0, 20).join(' ');

const docsPages = {
  'rare.md': page(padded('narwhal recieve'), { tags: ['Sea'], date: '2021-05-01' }),
  'both.md': page(padded('walrus tusk'), { tags: ['Sea'], date: '2019-01-01' }),
  'horse.md': page(padded('house')),
  'plans.md': page(padded('what it costs')),
};
for (let i = 0; i < 17; i++) {
  const text = `${'seal '.repeat(1 + (i % 7))}${i % 3 === 0 ? 'pup ' : ''}trace ice`;
  docsPages[`d${i}.md`] = page(padded(text), { date: `2020-02-${10 + i}` });
}
const blogPages = {
  'walrus.md': page(padded('walrus walrus walrus'), { tags: ['sea', 'news'], date: '2022-01-01' }),
  'mouse.md': page(padded('mouse truce dry-run')),
};
for (let i = 0; i < 6; i++) {
  blogPages[`b${i}.md`] = page(padded(`pup ${'seal '.repeat(1 + i * 2)}receive`), { date: `2020-02-1${i}T12:00:00Z` });
}

const settings = { 'blobfind.yml': 'pins: { dry-run: plans.md }' };
const [docs, blog, whole] = await Promise.all([
  buildSite({ ...docsPages, ...settings }),
  buildSite(blogPages),
  buildSite({ ...docsPages, ...blogPages, ...settings }),
]);

/** `intercept(url, answer)` may change what the blog's server answers. */
function openBoth({ intercept = (_, answer) => answer(), blogSite, out = blog.out, requests = [], ...options } = {}) {
  function fetch(url) {
    requests.push(url);
    if (!url.startsWith(BLOG)) return fetchFile(url);
    return intercept(url, () => fetchFile(pathToFileURL(path.join(out, url.slice(`${BLOG}/search/`.length)))));
  }
  const sites = [{ name: 'Docs' }, { name: 'Blog', base: `${BLOG}/search`, ...blogSite }];
  return openIndex(docs.out, { sites, fetch, timeout: 60_000, ...options });
}

/** Changes the JSON of the blog's files whose URLs match. */
const changing = (pattern, change) => async (url, answer) => {
  const response = await answer();
  return pattern.test(url) ? Response.json({ ...(await response.json()), ...change }) : response;
};

const urlsOf = ({ hits }) => hits.map(hit => hit.url);
const pathsOf = result => urlsOf(result).map(url => url.replace(BLOG, ''));
const failedOf = ({ failedSites }) => failedSites.map(({ site }) => site);
const scoresOf = ({ hits }) => hits.map(hit => hit.score.toFixed(6));

describe('two sites', async () => {
  const index = await openBoth();

  const cases = {
    'a word that is common on one site and rare on the other': 'pup ',
    'two words, of which the smaller site lacks one': 'walrus tusk ',
    'a word that one site has, and the other would correct': 'mouse ',
    'a rare word whose common neighbour is on the other site': 'truce ',
    'a word that is being typed': 'tr',
    'a required word that the other site would correct': '+house ',
    'a typo': 'walrsu ',
    'an exclusion': 'pup -ice',
    'a question': 'how does the walrus use a tusk ',
  };
  for (const [name, query] of Object.entries(cases)) {
    test(`score like one index: ${name}`, async () => {
      const [merged, single] = await Promise.all([index, whole.index].map(one => one.search(query, { limit: 50 })));
      assert.ok(single.total > 0);
      assert.equal(merged.total, single.total);
      assert.deepEqual(merged.corrections, single.corrections);
      assert.deepEqual(pathsOf(merged).sort(), pathsOf(single).sort());
      // The other site finds the relative as a typo, which is worth a little less.
      const compared = query === 'truce ' ? 1 : Infinity;
      assert.deepEqual(scoresOf(merged).slice(0, compared), scoresOf(single).slice(0, compared));
    });
  }

  test('show the pages with the word that was meant after the one page that has the typo', async () => {
    const merged = await index.search('recieve ');
    assert.equal(merged.hits[0].url, '/rare/');
    assert.deepEqual(pathsOf(merged).sort(), pathsOf(await whole.index.search('recieve ')).sort());
    assert.deepEqual([merged.total, merged.correctedQuery], [7, null]);
  });

  test("put one site's pin above the other's best page", async () => {
    assert.deepEqual(pathsOf(await index.search('dry-run')), ['/plans/', '/mouse/']);
  });

  test('link each hit to its own origin, or to the one that is given', async () => {
    const { hits, failedSites } = await index.search('walrus');
    assert.deepEqual(
      hits.map(({ site, url }) => `${site} ${url}`),
      [`Blog ${BLOG}/walrus/`, 'Docs /both/'],
    );
    assert.deepEqual(failedSites, []);
    const elsewhere = await openBoth({ blogSite: { origin: 'https://www.example/ignored' } });
    assert.equal((await elsewhere.search('walrus')).hits[0].url, 'https://www.example/walrus/');
  });

  test('multiply the scores of a site by its weight', async () => {
    const weighted = await openBoth({ blogSite: { weight: 0.1 } });
    const { hits } = await weighted.search('walrus', { explain: true });
    assert.deepEqual(pathsOf({ hits }), ['/both/', '/walrus/']);
    assert.equal(hits[1].explanation.find(({ name }) => name === 'site').value, 0.1);
    assert.deepEqual(pathsOf(await weighted.search('walr.s', { regex: true })), ['/both/', '/walrus/']);
  });

  test('page through one list, in every order and mode', async () => {
    for (const options of [{}, { sort: 'newest' }, { sort: 'oldest' }, { regex: true }]) {
      const query = options.regex ? 'se.l' : 'seal pup';
      const all = await index.search(query, { ...options, limit: 100 });
      assert.equal(all.hits.length, 23);
      if (options.sort)
        assert.deepEqual(pathsOf(all), pathsOf(await whole.index.search(query, { ...options, limit: 100 })));
      else assert.ok(all.hits.every((hit, i) => i === 0 || hit.score <= all.hits[i - 1].score));
      for (const [offset, limit] of [
        [0, 0],
        [0, 3],
        [4, 3],
        [8, 5],
        [10, 10],
        [20, 10],
        [30, 5],
      ]) {
        const part = await index.search(query, { ...options, offset, limit });
        assert.deepEqual(
          part.hits,
          all.hits.slice(offset, offset + limit),
          `${JSON.stringify(options)} from ${offset}`,
        );
        assert.equal(part.total, 23);
      }
    }
  });

  test('fetch only the pages that are shown', async () => {
    const requests = [];
    await (await openBoth({ requests })).search('seal');
    assert.equal(requests.filter(url => url.includes('/p/')).length, 10);
  });

  test('filter and count by site, and merge the other facets', async () => {
    const facets = ['site', 'tags'];
    const all = await index.search('walrus', { facets });
    assert.deepEqual(all.facets, { site: { Blog: 1, Docs: 1 }, tags: { Sea: 2, news: 1 } });

    const ofDocs = await index.search('walrus', { facets, filters: { site: ['docs'] } });
    assert.deepEqual([ofDocs.total, urlsOf(ofDocs)], [1, ['/both/']]);
    assert.deepEqual(ofDocs.facets, { site: { Blog: 1, Docs: 1 }, tags: { Sea: 1 } });
    assert.deepEqual((await index.search('walrus', { facets, filters: { tags: ['news'] } })).facets.site, { Blog: 1 });
    assert.equal((await index.search('walrus', { filters: { site: ['other'] } })).total, 0);
  });

  test('a reader can type a site, or exclude it', async () => {
    const sitesOf = async query => (await index.search(query, { facets: ['site'] })).facets.site;
    assert.deepEqual(await sitesOf('walrus site:blog'), { Blog: 1 });
    assert.deepEqual(await sitesOf('SITE:"Blog" walr'), { Blog: 1 });
    assert.deepEqual(await sitesOf('walrus -site:blog'), { Docs: 1 });
    assert.deepEqual(await sitesOf('site:docs walrus site:blog'), { Blog: 1, Docs: 1 });
    assert.deepEqual(await sitesOf('site:blog'), { Blog: Object.keys(blogPages).length });
    assert.equal((await index.search('walrus site:other', { match: 'all' })).total, 0);
    assert.equal((await index.search('"walrus site:blog walrus"')).total, 0);
    assert.deepEqual(await sitesOf('walrus site:”blog”'), { Blog: 1 });
    const pattern = await index.search('site:blog', { regex: true });
    assert.deepEqual([pattern.total, pattern.error], [0, null]);
  });

  test('a typed site guesses the last word, and its own name is left as it is', async () => {
    assert.equal(await index.complete('tru'), 'tru');
    assert.equal(await index.complete('site:blog tru'), 'site:blog truce');
    assert.equal(await index.complete('walrus site:tus'), 'walrus site:tus');
  });

  test('report a pattern that cannot be read', async () => {
    assert.match((await index.search('(', { regex: true })).error, /regular expression/);
  });
});

describe('a site that fails', async () => {
  const ofDocs = urlsOf(await docs.index.search('seal'));
  const stages = { manifest: /manifest/, terms: /\/t\d+\.json/, pages: /\/p\// };

  for (const [stage, pattern] of Object.entries(stages)) {
    test(`is left out while its ${stage} cannot be loaded, and is tried again`, async () => {
      let isDown = true;
      const intercept = async (url, answer) =>
        isDown && pattern.test(url) ? new Response('', { status: 500 }) : answer();
      const index = await openBoth({ intercept });
      const result = await index.search('seal', { facets: ['site'] });
      assert.deepEqual([urlsOf(result), result.total, result.facets.site], [ofDocs, 17, { Docs: 17 }]);
      assert.deepEqual(failedOf(result), ['Blog']);
      assert.match(result.failedSites[0].reason, /status 500/);

      isDown = false;
      const again = await index.search('seal');
      assert.deepEqual([again.total, failedOf(again)], [23, []]);
    });

    test(`is left out while its ${stage} hang, and a search can be aborted meanwhile`, async () => {
      const intercept = (url, answer) => (pattern.test(url) ? NEVER : answer());
      const result = await (await openBoth({ intercept, timeout: 500 })).search('seal');
      assert.deepEqual([urlsOf(result), failedOf(result)], [ofDocs, ['Blog']]);

      const controller = new AbortController();
      const abortOnHang = (url, answer) => {
        if (pattern.test(url)) setTimeout(() => controller.abort());
        return intercept(url, answer);
      };
      const patient = await openBoth({ intercept: abortOnHang, timeout: 2000 });
      await assert.rejects(patient.search('seal', { signal: controller.signal }), { name: 'AbortError' });
    });
  }

  test('is hardly waited for once it has missed a deadline, until it answers', async t => {
    let release;
    const released = new Promise(resolve => (release = resolve));
    const index = await openBoth({ intercept: (_, answer) => released.then(answer), timeout: 700 });
    const timers = t.mock.method(globalThis, 'setTimeout');
    const shortWaits = () => timers.mock.calls.filter(call => call.arguments[1] < 700).length;

    assert.deepEqual([failedOf(await index.search('seal')), shortWaits()], [['Blog'], 0]);
    assert.deepEqual([failedOf(await index.search('pup')), shortWaits()], [['Blog'], 1]);
    release();
    while (failedOf(await index.search('seal')).length > 0);
    const before = shortWaits();
    assert.deepEqual([failedOf(await index.search('pup')), shortWaits()], [[], before]);
  });

  test('rejects only when every site does', async () => {
    const down = async () => new Response('', { status: 503 });
    await assert.rejects(openBoth({ fetch: down }), /status 503/);
    const index = await openBoth({
      fetch: url => (url.includes('manifest') ? fetchFile(`file://${docs.out}/manifest.json`) : down()),
    });
    await assert.rejects(index.search('seal'), /status 503/);
  });

  test('is not one whose index is replaced during the search', async () => {
    const changed = await buildSite({ 'a.md': page('walrus old'), 'b.md': page('other') });
    const manifest = fs.readFileSync(path.join(changed.out, 'manifest.json'));
    writeFiles(changed.source, { 'a.md': page('walrus new') });
    await build(changed.source, changed.out);
    let isStale = true;
    async function intercept(url, answer) {
      if (!isStale) return answer();
      if (url.includes('manifest')) return new Response(manifest);
      isStale = !url.includes('/p/');
      return isStale ? answer() : new Response('', { status: 404 });
    }
    const result = await (await openBoth({ out: changed.out, intercept })).search('walrus');
    assert.deepEqual(failedOf(result), []);
    assert.equal(result.hits.find(hit => hit.site === 'Blog').excerpt, 'walrus new');
  });
});

describe("another site's data", () => {
  const script = 'data:text/javascript,globalThis.wasRun = true; export const open = () => {}';

  for (const format of [1, 3]) {
    test(`never names the engine: format ${format}`, async () => {
      const result = await (
        await openBoth({ intercept: changing(/manifest/, { format, engine: script }) })
      ).search('walrus');
      assert.deepEqual([urlsOf(result), globalThis.wasRun], [['/both/'], undefined]);
      assert.match(result.failedSites[0].reason, new RegExp(`has format ${format}`));
    });
  }

  test('is reported, with the cure, if it is an index of the first release', async () => {
    const index = await openBoth({ out: path.join(repository, 'tests/frozen/0.1.0/index') });
    assert.match((await index.search('walrus')).failedSites[0].reason, /format 1, not 2. Build it again/);
  });

  test('never gives a link that is no web address, or a hit of another shape', async () => {
    const urls = [
      'javascript:alert(1)',
      ' javascript:alert(1)',
      'data:text/html,x',
      '//x.example/',
      '/\\x.example',
      '/\t/x.example',
      '.x.example/',
      '@x.example',
      ['/a'],
      null,
    ];
    const shapes = [
      { tags: 'a' },
      { tags: [{}] },
      { date: 'soon' },
      { meta: { lang: 'en', x: {} } },
      { meta: null },
      { text: [['walrus', 'h', '\ud800']] },
    ];
    for (const change of [...urls.map(url => ({ url })), ...shapes]) {
      const result = await (await openBoth({ intercept: changing(/\/p\//, change) })).search('walrus');
      assert.deepEqual([urlsOf(result), failedOf(result)], [['/both/'], ['Blog']], JSON.stringify(change));
    }
  });

  test("never spoils another site's scores", async () => {
    const { languages } = JSON.parse(fs.readFileSync(path.join(blog.out, 'manifest.json'), 'utf8'));
    const segments = languages[0].segments.map(segment => ({ ...segment, pages: '1e999' }));
    for (const change of [{ titleBonus: 'high' }, { languages: [{ ...languages[0], segments }] }]) {
      const index = await openBoth({ intercept: changing(/manifest/, change) });
      assert.deepEqual(urlsOf(await index.search('walrus')), ['/both/']);
      const result = await index.search('walrus', { sort: 'newest' });
      assert.deepEqual([urlsOf(result), failedOf(result)], [['/both/'], ['Blog']]);
      assert.match(result.failedSites[0].reason, /this index is damaged/);
    }
  });

  test('may link to a whole web address or to none, as a record does', async () => {
    for (const url of ['https://doi.example/1', '']) {
      const index = await openBoth({ intercept: changing(/\/p\//, { url }) });
      assert.equal((await index.search('walrus')).hits[0].url, url);
    }
  });
});

test("a newer engine takes over all the sites when the script's own index names it", async () => {
  const engine = 'data:text/javascript,export const open = ({ sites }) => ({ search: () => sites.length })';
  const fetch = async url => (url.startsWith(BLOG) ? NEVER : Response.json({ format: 3, engine }));
  const index = await openBoth({
    fetch: url => (url.startsWith(BLOG) ? fetchFile(pathToFileURL(`${blog.out}/manifest.json`)) : fetch(url)),
  });
  assert.equal(await index.search(''), 2);
});

test('a list of sites that cannot be meant is refused', async () => {
  await assert.rejects(openBoth({ blogSite: { name: '' } }), /needs a name/);
  await assert.rejects(openBoth({ blogSite: { name: 'docs' } }), /same name/);
  await assert.rejects(openBoth({ blogSite: { weight: NaN } }), /weight of "Blog"/);
  await assert.rejects(openBoth({ blogSite: { origin: 'javascript:alert(1)' } }), /must be a web address/);
});
