// The values of the language, derived from the tables. Given several versions, a type holds the values of all of them.
import type { Raw } from './codec/raw';
import type { Flat, Value, ValueOfTable } from './codec/value';
import type { RecorderVersion, SystemVersion } from './states';
import type { JRU_BODIES } from './tables/jru-bodies';
import type { JRU_HEADERS } from './tables/jru-headers';
import type { TEST_MESSAGES } from './tables/test-messages';
import type { TRACK_MESSAGES } from './tables/track-messages';
import type { LOOP_HEADER, TELEGRAM_HEADER, TRACK_PACKETS } from './tables/track-packets';
import type { TRAIN_MESSAGES } from './tables/train-messages';
import type { TRAIN_PACKETS } from './tables/train-packets';

type Each<Name extends string, Tables> = Tables extends unknown ? ValueOfTable<Name, Tables> : never;
type Only<Tables, N> = Tables extends unknown ? Pick<Tables, N & keyof Tables> : never;
type Numbers<Tables> = Tables extends unknown ? keyof Tables : never;

type TrackPackets<V extends SystemVersion> = (typeof TRACK_PACKETS)[V];
type TrainPackets<V extends SystemVersion> = (typeof TRAIN_PACKETS)[V];
type TrackMessages<V extends SystemVersion> = (typeof TRACK_MESSAGES)[V];
type TrainMessages<V extends SystemVersion> = (typeof TRAIN_MESSAGES)[V];

export type TrackPacket<V extends SystemVersion = '2.1'> = Each<'NID_PACKET', TrackPackets<V>>;
export type TrainPacket<V extends SystemVersion = '2.1'> = Each<'NID_PACKET', TrainPackets<V>>;

export type TrackPacketOf<N extends Numbers<TrackPackets<SystemVersion>>, V extends SystemVersion = '2.1'> = Each<
  'NID_PACKET',
  Only<TrackPackets<V>, N>
>;
export type TrainPacketOf<N extends Numbers<TrainPackets<SystemVersion>>, V extends SystemVersion = '2.1'> = Each<
  'NID_PACKET',
  Only<TrainPackets<V>, N>
>;

export type TelegramHeader = Value<typeof TELEGRAM_HEADER>;
export type LoopHeader = Value<typeof LOOP_HEADER>;
/** A radio message without its packets. */
export type TrackMessageHeader<V extends SystemVersion = '2.1'> = Each<'NID_MESSAGE', TrackMessages<V>>;
export type TrainMessageHeader<V extends SystemVersion = '2.1'> = Each<'NID_MESSAGE', TrainMessages<V>>;

/** `packets` never holds packet 255. */
export type Telegram<V extends SystemVersion = '2.1'> = TelegramHeader & { packets: readonly TrackPacket<V>[] };
export type LoopMessage<V extends SystemVersion = '2.1'> = LoopHeader & { packets: readonly TrackPacket<V>[] };
export type TrackMessage<V extends SystemVersion = '2.1'> = TrackMessageHeader<V> & {
  packets: readonly TrackPacket<V>[];
};
export type TrainMessage<V extends SystemVersion = '2.1'> = TrainMessageHeader<V> & {
  packets: readonly TrainPacket<V>[];
};
export type RadioMessage<V extends SystemVersion = '2.1'> = TrackMessage<V> | TrainMessage<V>;

/** What an encoder takes: `packets` may be left out, and any of them may be raw. */
type Sendable<Header, Packet> = Header & { packets?: readonly (Packet | Raw)[] };
export type TelegramInput<V extends SystemVersion = '2.1'> = Sendable<TelegramHeader, TrackPacket<V>>;
export type LoopInput<V extends SystemVersion = '2.1'> = Sendable<LoopHeader, TrackPacket<V>>;
export type TrackMessageInput<V extends SystemVersion = '2.1'> = Sendable<TrackMessageHeader<V>, TrackPacket<V>>;
export type TrainMessageInput<V extends SystemVersion = '2.1'> = Sendable<TrainMessageHeader<V>, TrainPacket<V>>;

export type TestMessage = ValueOfTable<'NID_TEST_MESSAGE', typeof TEST_MESSAGES>;
export type TestMessageOf<N extends keyof typeof TEST_MESSAGES> = Extract<TestMessage, { NID_TEST_MESSAGE: N }>;

/** What juridical messages 5 to 10 carry. It is raw when it does not decode. */
interface Carried {
  telegram: Telegram<SystemVersion> | Raw;
  loop: LoopMessage<SystemVersion> | Raw;
  radio: RadioMessage<SystemVersion> | Raw;
}

type Bodies<T> = T extends unknown
  ? { [N in keyof T]: Flat<{ NID_MESSAGE: N } & Value<T[N], Carried>> }[keyof T]
  : never;

export type JruHeader<R extends RecorderVersion = '3.1.0'> = R extends unknown ? Value<(typeof JRU_HEADERS)[R]> : never;
/** NID_MESSAGE, and what follows the header. */
export type JruBody<R extends RecorderVersion = '3.1.0'> = Bodies<(typeof JRU_BODIES)[R]>;
export type JruMessage<R extends RecorderVersion = '3.1.0'> = R extends unknown ? JruHeader<R> & JruBody<R> : never;
export type JruMessageOf<N extends number, R extends RecorderVersion = '3.1.0'> = Extract<
  JruMessage<R>,
  { NID_MESSAGE: N }
>;
