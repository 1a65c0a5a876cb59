export {
  MICROSECONDS_PER,
  type RequestKind,
  type SkipReason,
  type TimeUnit,
  TRACE_FORMATS,
  type TraceFormatName,
} from './format.js';
export {
  type RequestVisitor,
  readTrace,
  type TraceAccount,
  type TraceOptions,
  type TraceRequest,
} from './trace.js';
