// What a level 3 trackside exchanges with traffic management and train detection. A train is named by its NID_ENGINE.
import type { PrimitiveFromUnit, PrimitiveToUnit } from './signals';
import type { Heading, Place, PointsPosition, Stretch } from './site';

export type TrafficCommand =
  /** `tracks` begin with the one that the front end is on, and `to` lies on the last. */
  | { type: 'route'; train: number; heading: Heading; tracks: string[]; to: number; reversingArea?: string }
  | { type: 'move points'; id: string; position: PointsPosition }
  | { type: 'set unknown'; stretch: Stretch; sweepable: boolean }
  | { type: 'set clear'; stretch: Stretch }
  | { type: 'locate'; train: number; front: Place; heading: Heading }
  | { type: 'confirm'; train: number; what: TrafficQuestion }
  | { type: 'radio hole'; id: string; active: boolean }
  | { type: 'shunting area'; id: string; active: boolean }
  | { type: 'detection'; id: string; occupied: boolean };

/** May the authority be extended into an unknown area, or for a train that has lost its integrity? */
export type TrafficQuestion = 'unknown area' | 'integrity lost';

export type AreaStatus = 'occupied' | 'unknown' | 'reserved';

export type TrafficReport =
  /** Replaces that RBC's area of this id. With no stretches it is gone. Track in no occupied or unknown area is clear. */
  | { type: 'area'; rbc: string; id: string; status: AreaStatus; train?: number; stretches: Stretch[] }
  | { type: 'points'; id: string; position: PointsPosition }
  /** From the confirmed rear end to the max safe front end, as chainages. */
  | { type: 'location'; train: number; rear: number; front: number }
  | { type: 'authority'; train: number; end: Place }
  | { type: 'question'; train: number; what: TrafficQuestion }
  | { type: 'refusal'; command: TrafficCommand['type']; reason: string };

/** A safe service primitive between one of many trains and one RBC, named as the on-board sees it. */
export interface TrainSignal<Primitive> {
  train: number;
  /** NID_C and NID_RBC. */
  rbc: number;
  primitive: Primitive;
  bytes?: Uint8Array;
}

export type SignalToTrackside = TrafficCommand | ({ type: 'radio' } & TrainSignal<PrimitiveFromUnit>);
export type SignalFromTrackside = TrafficReport | ({ type: 'radio' } & TrainSignal<PrimitiveToUnit>);
