export { LRBG_AT, type AnnouncedGroup, type Start, type StartOptions } from './options';
export { startIn } from './start-in';
