// What every juridical message begins with (Subset-027 4.2.2).
import { characters, choice, id, lengthInBytes } from '../codec/layout';

const stamp = {
  NID_MESSAGE: id,
  L_MESSAGE: lengthInBytes(11),
  YEAR: 7,
  MONTH: 4,
  DAY: 5,
  HOUR: 5,
  MINUTES: 6,
  SECONDS: 6,
  TTS: 5,
};
const fromLrbg = { NID_LRBG: 24, D_LRBG: 15, Q_DIRLRBG: 2, Q_DLRBG: 2 };
const train = { V_TRAIN: 10, DRIVER_ID: characters(16), NID_ENGINE: 24, M_VERSION: 7, M_LEVEL: 3 };

const v3 = { ...stamp, Q_SCALE: 2, ...fromLrbg, L_DOUBTOVER: 15, L_DOUBTUNDER: 15, ...train, M_MODE: 4 };

const v4 = {
  ...stamp,
  Q_SCALE_SOLR: 2,
  NID_SOLR: 24,
  D_SOLR: 15,
  Q_DIRSOLR: 2,
  Q_DSOLR: 2,
  L_DOUBTOVER_SOLR: 15,
  L_DOUBTUNDER_SOLR: 15,
  Q_LRBG: choice(2, { 2: { Q_SCALE_LRBG: 2, ...fromLrbg, L_DOUBTOVER_LRBG: 15, L_DOUBTUNDER_LRBG: 15 } }),
  ...train,
  M_MODE: 5,
};

export const JRU_HEADERS = { '3.1.0': v3, '3.3.0': v3, '4.0.0': v4 };
