import type { StatusMessage, StmStatusMessage } from '../../language';

export type StatusText = StatusMessage | StmStatusMessage;
