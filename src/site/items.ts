import type { Site } from '../language/site';

/** How the items of each list are named, in errors, tests and reports. */
export const NOUNS = {
  rbcs: 'RBC',
  tracks: 'track',
  points: 'points',
  baliseGroups: 'balise group',
  detectionSections: 'detection section',
  radioHoles: 'radio hole',
  shuntingAreas: 'shunting area',
  reversingAreas: 'reversing area',
  exclusionAreas: 'exclusion area',
  levelBorders: 'level border',
  handoverBorders: 'handover border',
  routes: 'route',
  startPlaces: 'start place',
} as const;
export type ListName = keyof typeof NOUNS;
export const LISTS = Object.keys(NOUNS) as ListName[];

export const itemName = (list: ListName, { id }: { id: string | number }): string => `${NOUNS[list]} ${id}`;
export const timerName = (timer: string): string => `timer ${timer}`;
export const optionName = (option: keyof Site['options']): string => `option ${option}`;
export const holeTimerName = (hole: { id: string }): string => `timer of ${itemName('radioHoles', hole)}`;

/** Every item that a test can be about. RBCs, tracks, balise groups and the report period take part in all tests. */
export function itemsOf(site: Site): string[] {
  const lists = LISTS.filter((list) => !['rbcs', 'tracks', 'baliseGroups'].includes(list));
  return [
    ...lists.flatMap((list) => site[list].map((item) => itemName(list, item))),
    ...Object.entries(site.timers).flatMap(([name, value]) => (value === undefined ? [] : timerName(name))),
    ...site.radioHoles.filter(({ transitTime }) => transitTime !== undefined).map(holeTimerName),
    ...(Object.keys(site.options) as (keyof Site['options'])[]).filter((it) => it !== 'reportPeriod').map(optionName),
  ];
}
