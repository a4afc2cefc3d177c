/** Reads positions. format.ts draws their layout. */
import {
  END_OF_POSITIONS,
  FIELD_FOLLOWS,
  FIRST_GAP_CODE,
  MAX_LISTED_WORDS,
  SPAN_FOLLOWS,
  WORD_AFTER_FOLLOWS,
  WORD_BEFORE_FOLLOWS,
} from '../../../format/format.js';
import { NumberReader } from './packed-numbers.js';

/** Lists each spelling of a range of keys, followed by its packed positions. */
export type PositionShard = string[];

/** A listed word beside an occurrence. */
export interface Neighbour {
  /** Where the segment's list has it. */
  place: number;
  /** The number of atoms that it covers. */
  length: number;
}

/** On each side, the nearest comes first. */
export interface Neighbours {
  before: Neighbour[];
  after: Neighbour[];
}

function unpackNeighbour(word: number): Neighbour {
  return { place: word % MAX_LISTED_WORDS, length: Math.floor(word / MAX_LISTED_WORDS) + 1 };
}

/** `length` is the number of atoms that the occurrence covers. `neighbours` is valid only during the call. */
type OccurrenceVisitor = (position: number, length: number, field: number, neighbours: Neighbours) => void;

/** Reads the positions of one term, a posting at a time. */
export class PositionReader {
  readonly #numbers: NumberReader;

  constructor(shard: PositionShard, spelling: string) {
    const index = shard.findIndex((item, i) => i % 2 === 0 && item === spelling);
    this.#numbers = new NumberReader(index < 0 ? '' : shard[index + 1]);
  }

  /** Visits each occurrence of the next posting, once for each reading of its neighbours. With no visitor, it skips the posting. */
  readPosting(visit?: OccurrenceVisitor): void {
    const numbers = this.#numbers;
    let position = 0;
    let field = 0;
    let length = 1;
    const neighbours: Neighbours = { before: [], after: [] };
    while (numbers.hasMore) {
      const code = numbers.read();
      if (code === END_OF_POSITIONS) return;
      if (code === FIELD_FOLLOWS) field = numbers.read();
      else if (code === SPAN_FOLLOWS) length = numbers.read();
      else if (code === WORD_BEFORE_FOLLOWS) neighbours.before.push(unpackNeighbour(numbers.read()));
      else if (code === WORD_AFTER_FOLLOWS) neighbours.after.push(unpackNeighbour(numbers.read()));
      else {
        position += code - FIRST_GAP_CODE;
        visit?.(position, length, field, neighbours);
        neighbours.before.length = 0;
        neighbours.after.length = 0;
      }
    }
  }
}
