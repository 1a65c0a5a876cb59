export { KeyvFloatgate, type KeyvFloatgateOptions } from './adapter.js';
