import { Authority } from '../authority/authority';
import { EmergencyStops } from '../authority/emergency';
import { ModeProfile } from '../authority/mode-profile';
import { Reversing } from '../authority/reversing';
import { LevelCrossings } from '../indications/level-crossings';
import { RouteSuitability } from '../indications/route-suitability';
import { TrackConditions } from '../indications/track-conditions';
import type { Kernel } from '../kernel/kernel';
import { SignallingSpeed } from '../profiles/signalling';
import { TemporaryRestrictions } from '../profiles/temporary';
import { TrackDescription } from '../profiles/track-description';

/** The functions that keep the trackside's inputs to speed and distance monitoring (3.13.2.3). */
export interface Stores {
  readonly authority: Authority;
  readonly modeProfile: ModeProfile;
  readonly emergencyStops: EmergencyStops;
  readonly reversing: Reversing;
  readonly track: TrackDescription;
  readonly temporary: TemporaryRestrictions;
  readonly signalling: SignallingSpeed;
  readonly crossings: LevelCrossings;
  readonly suitability: RouteSuitability;
  readonly conditions: TrackConditions;
}

export function createStores(kernel: Kernel): Stores {
  const modeProfile = new ModeProfile(kernel);
  const authority = new Authority(kernel, modeProfile);
  return {
    authority,
    modeProfile,
    emergencyStops: new EmergencyStops(kernel, authority),
    reversing: new Reversing(kernel),
    track: new TrackDescription(kernel),
    temporary: new TemporaryRestrictions(kernel),
    signalling: new SignallingSpeed(kernel),
    crossings: new LevelCrossings(kernel),
    suitability: new RouteSuitability(kernel),
    conditions: new TrackConditions(kernel),
  };
}
