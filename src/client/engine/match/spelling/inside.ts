/** Finds the words that hold a text. */
import { TRIGRAM_LENGTH } from '../../../../format/format.js';
import { unpackPageNumbers } from '../../format/packed-numbers.js';
import { allShards, type Segment } from '../../format/segment.js';
import { hasSpellingRows, isKeyOfRows, trigramRow } from '../../format/spelling-rows.js';
import type { Term } from '../../format/terms.js';
import type { Reader } from '../../io/reader.js';
import { readRow } from '../../io/tables.js';
import { gather, range } from '../../lists.js';

/** This many shards are about a megabyte on a large site. */
const MAX_SHARDS = 200;

const MAX_TRIGRAMS = 8;

/** Every other trigram narrows the shards about as well as all of them would, and needs half the rows. */
function trigramsToLookUp(text: string): string[] {
  const lastOffset = text.length - TRIGRAM_LENGTH;
  const offsets = range(0, lastOffset).filter(offset => offset % 2 === 0 || offset === lastOffset);
  return offsets.slice(-MAX_TRIGRAMS).map(offset => text.slice(offset, offset + TRIGRAM_LENGTH));
}

async function shardsWithTrigram(reader: Reader, segment: Segment, trigram: string): Promise<Set<number>> {
  const [packedShards] = await readRow(reader, segment, trigramRow(trigram));
  // Shard numbers are packed in the same way as page numbers.
  return new Set(unpackPageNumbers(packedShards));
}

/** Returns the term shards that may have a key with the text in it. The text is at least one trigram long. */
export async function shardsHolding(reader: Reader, segment: Segment, text: string): Promise<number[]> {
  if (!hasSpellingRows(segment)) return allShards(segment);
  const sets = await Promise.all(trigramsToLookUp(text).map(trigram => shardsWithTrigram(reader, segment, trigram)));
  return [...sets[0]!].filter(shard => sets.every(shards => shards.has(shard)));
}

/** Returns the terms that hold the text. If too many shards may have one, only the first of them are read. */
export async function findInside(
  reader: Reader,
  text: string,
  mustEndWord = false,
): Promise<{ terms: Term[]; isPartial: boolean }> {
  const holdsText = (key: string) => isKeyOfRows(key) && (mustEndWord ? key.endsWith(text) : key.includes(text));
  let isPartial = false;
  const terms = await gather(reader.segments, async segment => {
    const shards = await shardsHolding(reader, segment, text);
    isPartial ||= shards.length > MAX_SHARDS;
    return gather(shards.slice(0, MAX_SHARDS), shard => reader.termsInRange(segment, shard, holdsText));
  });
  return { terms, isPartial };
}
