export {
  type CsvCell,
  type CsvOptions,
  type CsvWriter,
  createCsvWriter,
  formatCsvRow,
  isSpreadsheetFormula,
} from './csv-writer.js';
export { writeFully } from './descriptors.js';
export { inputError, systemError } from './errors.js';
export { MAX_NESTING } from './json-splitter.js';
export { type Line, type LineFile, openLines, readLines } from './lines.js';
export type { InputRecord, JsonObject, JsonValue } from './record.js';
export { type RecordFile, type RecordOptions, readRecords } from './records.js';
export { MAX_RECORD_LENGTH, type TextOptions } from './text.js';
