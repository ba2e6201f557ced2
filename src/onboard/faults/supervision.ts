import type { Fault } from './fault';

export const SUPERVISION_FAULTS: Fault[] = [];
