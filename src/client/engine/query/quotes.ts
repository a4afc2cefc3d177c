/** The quotation marks of a phrase, for regular expressions. Keyboards and languages differ in which opens and which closes. */
export const QUOTES = '"“”„«»';
export const OPENING_QUOTE = '["“”„«]';
export const CLOSING_QUOTE = '["“”»]';
