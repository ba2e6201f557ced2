export type { StatusMessage as StatusText } from '../../language';
