/** Other editions' names for a variable, with the name that SRS 3.6.0 or Subset-027 gives it. */
const RENAMED = new Map([
  ['V_LOA', 'V_EMA'],
  ['T_LOA', 'T_EMA'],
  ['Q_INTEGRITY', 'Q_LENGTH'],
  ['Q_STATUSLRBG', 'Q_STATUS'],
  ['Q_NVSRBKTRG', 'Q_NVSBTSMPERM'],
  ['NID_STM', 'NID_NTC'],
  ['M_DRIVER_ACTION', 'M_DRIVERACTIONS'],
  ['V_FLOI', 'V_SBI'],
]);

/** One name for a variable in every edition. Compare names through it, on both sides. */
export const canonicalName = (name: string): string => RENAMED.get(name) ?? name;
