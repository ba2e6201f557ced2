export const SUPERVISION_RULES = {};
