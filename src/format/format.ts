// The constants and file names of the index format, for both the indexer and the client.
// The client imports this file. The C# build turns it into the class IndexFormat, so it may hold only constants
// and functions that return one template string. docs/index-format.md describes the format as a whole.

// ---- Files ----

/** The format that this version writes and reads. */
export const FORMAT_VERSION = 2;

/** The only file that says which index is current. */
export const MANIFEST_FILE = 'manifest.json';

/** Everything below this folder of the target belongs to Blobfind. */
export const RESERVED_FOLDER = '_blobfind';

/** The folder of the fingerprinted scripts. */
export const SCRIPT_FOLDER = '_blobfind/js';

/** A script that holds only a comment. The client asks for it to open connections before it needs them. */
export const EMPTY_FILE = '_blobfind/js/empty.js';

/** The folder of one name space, which holds the index files that one run wrote. */
export const spaceFolder = (space: string) => `_blobfind/${space}`;

/** One part of a page, relative to the name space. */
export const pagePartFile = (page: number, part: number) => `p/${page}-${part}.json`;

/** The terms and postings of one range of keys, relative to the name space. */
export const termShardFile = (segment: number, shard: number) => `s${segment}/t${shard}.json`;

/** The positions of one range of keys, relative to the name space. */
export const positionShardFile = (segment: number, shard: number) => `s${segment}/o${shard}.json`;

/** The positions of one frequent word, relative to the name space. Its place in the segment's list identifies it. */
export const frequentPositionsFile = (segment: number, place: number) => `s${segment}/f${place}.json`;

/** The completions of a wide prefix, relative to the name space. Its first shard and its length identify the prefix. */
export const completionsFile = (segment: number, shard: number, length: number) =>
  `s${segment}/c${shard}-${length}.json`;

/** One range of table rows, relative to the name space. */
export const tableShardFile = (segment: number, shard: number) => `s${segment}/x${shard}.json`;

/** The breadcrumbs of one range of page numbers, relative to the name space. */
export const breadcrumbShardFile = (segment: number, shard: number) => `s${segment}/b${shard}.json`;

/** The keys of the words that a segment offers as guesses, relative to the name space. Only a segment with spelling rows has it. */
export const wordsToGuessFile = (segment: number) => `s${segment}/w.json`;

/** How the words of a language vary, relative to the name space. Only a base segment has it. */
export const languageRulesFile = (segment: number) => `s${segment}/l.json`;

// ---- Packed numbers ----
//
// A list of whole numbers is a string of ASCII characters that JSON need not escape. Each number is
//
//     | high digit | ... | high digit | last digit |        number = high * LAST_DIGIT_BASE + last digit
//       ']' to '|', base 32             '#' to 'Z', base 56
//
// so a number below 56 takes one character. A page number is stored as its gap from the page before, or as
// ABSOLUTE_PAGE_FOLLOWS and then the number itself where it is not above the page before.

/** The character code of the last digit 0, which is '#'. */
export const LAST_DIGIT_ZERO = 35;

export const LAST_DIGIT_BASE = 56;

/** The character code of the high digit 0, which is ']'. */
export const HIGH_DIGIT_ZERO = 93;

export const HIGH_DIGIT_BITS = 5;

export const ABSOLUTE_PAGE_FOLLOWS = 0;

/** The page from which the first gap of a list is counted. */
export const PAGE_BEFORE_FIRST = -1;

/** Where one character stands for a small count, this character code stands for zero. It is '0'. */
export const COUNT_ZERO = 48;

// ---- Postings ----
//
// A posting is one term in one page. It is a run of packed numbers, of which most postings need only four:
//
//     | page | header | details? | title share? | file name share? | boost? | links? | slices? |
//
//     header    bits 5..1          bit 0
//             | weight level     | has details |
//
//     details   bit 5       bit 4       bit 3       bit 2       bit 1                 bit 0
//             | no slices | has links | has boost | in folder | has file name share | has title share |
//
// A share says how much of a name the term is: of a title, a file name, a heading or a link's text. "In folder" means
// that the term is in the name of one of the page's folders, or in the title of a section above the page.
//
// A slice is the piece of one section that lies in one part of the page. A posting lists the slices where the term
// weighs most, the weightiest first, each as
//
//     | place | part? | slice weight | heading share? |
//
//     place          bits 7..2                 bit 1          bit 0
//                  | index within its part   | part follows | another slice follows |
//
//     slice weight   bits 4..1                 bit 0
//                  | slice level             | has heading share |
//
// The part is left out where it is that of the slice before, or 0 for the first slice.
//
// The links are the texts that other pages use to link to this one, and that hold the term. After their count, each is
//
//     | number of the text within the page | share | pages that link so | the slice that it points to, or 0 |

export const HEADER_HAS_DETAILS = 1;

export const HEADER_LEVEL_SHIFT = 1;

export const DETAILS_HAS_TITLE_SHARE = 1;

export const DETAILS_HAS_FILE_NAME_SHARE = 2;

export const DETAILS_IN_FOLDER = 4;

export const DETAILS_HAS_BOOST = 8;

export const DETAILS_HAS_LINKS = 16;

export const DETAILS_NO_SLICES = 32;

export const PLACE_ANOTHER_FOLLOWS = 1;

export const PLACE_PART_FOLLOWS = 2;

export const PLACE_INDEX_SHIFT = 2;

export const SLICE_HAS_HEADING_SHARE = 1;

export const SLICE_LEVEL_SHIFT = 1;

/** A slice's number is its part times this, plus its index within the part, from 1. Slices past the last index share it. */
export const SLICES_OF_PART = 1024;

/** The description, the tags and the other metadata but the title count as one more slice, which has this number. */
export const METADATA_SLICE = 0;

/** A term's weight in a slice is LOWEST_SLICE_WEIGHT * SLICE_WEIGHT_STEP ^ level. */
export const LOWEST_SLICE_WEIGHT = 0.25;

export const SLICE_WEIGHT_STEP = 1.5;

export const TOP_SLICE_LEVEL = 11;

/** A term's weight in a page is LOWEST_WEIGHT * WEIGHT_STEP ^ level. */
export const LOWEST_WEIGHT = 0.1;

export const WEIGHT_STEP = 1.25;

/** The highest level with which a header still takes one character. */
export const TOP_WEIGHT_LEVEL = 27;

/** The share of a term that is the whole of a name. */
export const WHOLE_SHARE = 48;

/** A page's boost is stored in hundredths, so this is the boost that changes nothing. */
export const NEUTRAL_BOOST = 100;

// ---- Positions ----
//
// A term's positions are one run of packed codes for each of its postings:
//
//     | neighbours? | FIELD_FOLLOWS field? | SPAN_FOLLOWS span? | FIRST_GAP_CODE + gap | ... | END_OF_POSITIONS |
//
// Each run starts at position 0, in field 0, with a span of 1. The span is the number of atoms that a compound covers.
//
// A segment's listed words are its frequent words or, if it has none, its language's function words. The neighbours are the
// listed words that stand right before and after the occurrence, on each side the nearest first:
//
//     | WORD_BEFORE_FOLLOWS word | ... | WORD_AFTER_FOLLOWS word | ... |
//
//     word = its place in the list + MAX_LISTED_WORDS * (its span - 1)
//
// With them, a phrase needs none of the listed words' long lists. A listed word itself has no neighbours.
// "run-time" can be read as two words or as one, so an occurrence is repeated for each reading of its neighbours.

export const END_OF_POSITIONS = 0;

export const FIELD_FOLLOWS = 1;

export const SPAN_FOLLOWS = 2;

export const WORD_BEFORE_FOLLOWS = 3;

export const WORD_AFTER_FOLLOWS = 4;

export const FIRST_GAP_CODE = 5;

/** An occurrence lists at most this many neighbours on each side. */
export const MAX_NEIGHBOURS = 2;

export const MAX_LISTED_WORDS = 4096;

// ---- Fields ----
//
// A field number says where in a page a word stands. Below TITLE_FIELD, it is a place in the page's body:
//
//       bits 5..1          bit 0
//     | part             | is a heading |

/** The most parts that a page is cut into. A posting names them in one 32-bit mask. */
export const MAX_PAGE_PARTS = 30;

export const FIELD_IS_HEADING = 1;

export const FIELD_PART_SHIFT = 1;

export const TITLE_FIELD = 60;

export const TAGS_FIELD = 61;

export const KEYWORDS_FIELD = 62;

export const AUTHORS_FIELD = 63;

export const CATEGORIES_FIELD = 64;

export const DESCRIPTION_FIELD = 65;

export const DATE_FIELD = 66;

/** The manifest's `fields` are numbered from here. */
export const FIRST_CUSTOM_FIELD = 67;

// ---- Terms ----

/** A longer compound is found by its parts only, and a longer run of letters by its start. */
export const MAX_WORD_LENGTH = 64;

/** This term stands for a run of letters too long to be indexed whole, so that regex mode still reads the page. */
export const CUT_WORD_TERM = ';';

/** A prefix whose keys lie in more shards than this is wide, and has its own file of completions. */
export const MAX_SHARDS_OF_PREFIX = 2;

/**
 * Where a word may be the end of a longer one, each stem is also filed under this mark and its letters in reverse. The
 * stems with one end then lie side by side. Normal text never has the mark, so no key starts with it.
 */
export const REVERSED_STEM_MARK = '¯';

/** The key of a pair starts with this mark. Normal text never has it, so no word's key does. */
export const PAIR_MARK = '¨';

/** In a segment with frequent words, two of them side by side are one more term, which has this key. */
export const pairKey = (first: string, second: string) => `¨${first}¨${second}`;

/** A shorter stem is not taken for a compound. */
export const MIN_COMPOUND_LENGTH = 6;

// ---- Tables ----

/** Where a segment has several table files, this row of the first lists the lowest key of each of the others. */
export const DIRECTORY_ROW = '';

/** Every page, each followed by the number of its parts. */
export const PAGES_ROW = 'p';

/** The dated pages, oldest first, each followed by the seconds since the one before. */
export const DATES_ROW = 'd';

/** Each value of a filter, followed by its pages. */
export const filterRow = (key: string) => `f${key}`;

/** Four items for each version: its docs, its name, its pages, and the number of each page's key in this segment. */
export const VERSIONS_ROW = 'v';

export const ITEMS_OF_VERSION = 4;

/** The hash of each of those keys. It is needed only to find the versions of a page in other segments. */
export const VERSION_KEYS_ROW = 'w';

/** A spelling row lists the keys of one length that share two characters. This kind shares the first two. */
export const KEY_START_ROW = 'a';

/** The kind of spelling row whose keys share their last two characters. */
export const KEY_END_ROW = 'z';

/** The kind of spelling row whose keys share the two characters at KEY_MIDDLE_OFFSET. */
export const KEY_MIDDLE_ROW = 'm';

export const KEY_MIDDLE_OFFSET = 3;

/** Only a key of this length or more is in a middle row. */
export const MIN_LENGTH_WITH_MIDDLE = 7;

/** This kind of row lists the term shards that have a key with one trigram. */
export const TRIGRAM_ROW = 'g';

export const TRIGRAM_LENGTH = 3;

/** Up to this many term shards, a segment has no spelling rows and no trigram rows. The client reads its keys. */
export const MAX_SCANNED_SHARDS = 3;
