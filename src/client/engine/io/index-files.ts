/** Lists every file of an index. No file holds that list, so it is worked out from the manifest and the page table. */
import {
  breadcrumbShardFile,
  wordsToGuessFile,
  completionsFile,
  frequentPositionsFile,
  languageRulesFile,
  pagePartFile,
  PAIR_MARK,
  positionShardFile,
  tableShardFile,
  termShardFile,
} from '../../../format/format.js';
import { spaceOfPage } from '../format/manifest.js';
import { allShards, isWidePrefix, shardsOfPrefix, type Segment } from '../format/segment.js';
import { hasSpellingRows } from '../format/spelling-rows.js';
import { range } from '../lists.js';
import type { Reader } from './reader.js';
import { fileUrl } from './snapshot.js';
import { readPartCounts } from './tables.js';

function prefixesOf(key: string): string[] {
  const characters = [...key];
  return range(1, characters.length).map(length => characters.slice(0, length).join(''));
}

function filesOfSegment(segment: Segment): string[] {
  const { id } = segment;
  const names = allShards(segment).flatMap(shard => [termShardFile(id, shard), positionShardFile(id, shard)]);
  // A wide prefix spans several shards, so it is the start of a bound. Pairs have no completions.
  const boundsOfWords = segment.bounds.filter(bound => !bound.startsWith(PAIR_MARK));
  for (const prefix of new Set(boundsOfWords.flatMap(prefixesOf))) {
    const shards = shardsOfPrefix(segment, prefix);
    if (isWidePrefix(shards)) names.push(completionsFile(id, shards[0]!, prefix.length));
  }
  if (segment.frequentWords) names.push(...segment.listedWords.map((_, place) => frequentPositionsFile(id, place)));
  if (hasSpellingRows(segment)) names.push(wordsToGuessFile(id));
  if (segment.rules) names.push(languageRulesFile(id));
  const tables = range(0, segment.tables - 1).map(shard => tableShardFile(id, shard));
  const breadcrumbs = segment.breadcrumbBounds.map((_, shard) => breadcrumbShardFile(id, shard));
  return names.concat(tables, breadcrumbs);
}

export async function listFileUrls(reader: Reader): Promise<string[]> {
  const { snapshot, segments } = reader;
  const urls = segments.flatMap(segment => filesOfSegment(segment).map(name => fileUrl(snapshot, segment.space, name)));
  for (const [page, partCount] of await readPartCounts(reader)) {
    const space = spaceOfPage(snapshot.manifest, page);
    for (let part = 0; part < partCount; part++) urls.push(fileUrl(snapshot, space, pagePartFile(page, part)));
  }
  return urls;
}
