export { PASSAGE_DEFAULTS, SAMPLE_FORMATS, type Passage, type SampleFormat } from './passage';
export { writeSampleFile } from './sample-file';
export { Waveform } from './waveform';
