/** What an integrity monitor says, in the order of Q_INT. */
export const MONITOR_STATES = ['confirmed', 'broken', 'failed', 'no information'] as const;
export type MonitorState = (typeof MONITOR_STATES)[number];

/** The ids are those of the Dutch ERTMS programme's specification of the train integrity function. */
export const INTEGRITY_RULES = {
  /** TL_10, TL_13: the seconds after which the word of a monitor that has fallen silent no longer counts. */
  monitorSilence: 2,
  /** TL_23. */
  monitorState: (said: MonitorState, overridden: boolean): MonitorState => (overridden ? 'no information' : said),
  /** ETCS-1: the time, in ms, that a confirmation is about. */
  confirmedAt: (stamp: number, _now: number): number => stamp,
  /** 3.6.5.2.4: the front end from which the train length is taken off. */
  frontForRear: (estimated: number, doubt: number): number => estimated - doubt,
  /** TL_22. */
  integrityAwaitsTrainData: true,
  /** TL_7. */
  monitorBeforeDriver: true,
  /** ETCS-4. */
  driverConfirmsOnce: true,
  /** TL_19. */
  monitorFixesLength: true,
};
