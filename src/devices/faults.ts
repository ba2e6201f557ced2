const odometer = (clause: string, description: string): { clause: string; description: string } => ({
  clause: `Odometer-FFFIS/${clause}`,
  description: `The odometer ${description}.`,
});
const detector = (id: string, description: string): { clause: string; description: string } => ({
  clause: `Cold-movement/${id}`,
  description: `The cold movement detector ${description}.`,
});

const FAULTS = {
  'odometer-counter-sticks': odometer('3.5.5', 'keeps its counter at the highest value, where it should wrap'),
  'odometer-counts-down': odometer('3.5.5', 'counts down while cab B leads'),
  'odometer-interval-too-small': odometer('3.5.7', 'lets its confidence interval grow at a tenth of the rate'),
  'odometer-interval-not-reset': odometer('3.5.22', 'does not reset its confidence interval at a reference group'),
  'odometer-resets-at-every-group': odometer('3.5.22', 'takes a group as its reference though no reset is asked for'),
  'odometer-slip-unnoticed': odometer('1.4.1', 'trusts a wheel that slips or slides'),
  'odometer-never-calibrates': odometer('1.4.2', 'makes no use of linking distances'),
  'odometer-ignores-discard': odometer('3.3.3', 'calibrates by a group that it was told to discard'),
  'odometer-failure-hidden': odometer('3.5.19', 'reports the nominal mode whatever becomes of its sensors'),
  'odometer-keeps-own-clock': odometer('4.1', "does not set its clock by the kernel's"),
  'odometer-misses-cycles': odometer('3.4.1', 'leaves out every twentieth measurement'),
  'odometer-damages-frames': odometer('5', 'sends every twentieth measurement with a wrong bit in its counter'),
  'detector-misses-movement': detector('5', 'accepts twice the allowed movement'),
  'detector-forgets-return': detector('5', 'reports no movement of a train that was moved away and back'),
  'detector-too-sensitive': detector('7', 'accepts half the allowed movement only'),
  'detector-battery-short': detector('11', 'works for 72 hours only'),
  'detector-failure-hidden': detector('5', 'reports no movement after it has failed, or its battery has run down'),
};

export type DeviceFault = keyof typeof FAULTS;

/** The departures from their specifications that the simulated devices can be given, one at a time. */
export const DEVICE_FAULTS = Object.entries(FAULTS).map(([name, about]) => ({ name, ...about }));

/** Undefined for a fault of the on-board. */
export function deviceFault(name: string | undefined): DeviceFault | undefined {
  return name !== undefined && Object.hasOwn(FAULTS, name) ? (name as DeviceFault) : undefined;
}
