/** "Subset-026-3.6.4.2 a)" becomes "@3.6.4.2a". */
export function clauseTag(requirement: string): string | undefined {
  const [, clause, item = ''] = /Subset-026-\s*((?:[A-Z]|\d+)(?:\.\d+)+)(?:\s*([a-z])\))?/i.exec(requirement) ?? [];
  return clause && `@${clause}${item}`;
}

/**
 * The feature, and the SRS section that its first five digits name: 3130237 is of 3.13.2, and 9990400 of A.3.4.
 * The last two digits only count in some features, and the short numbers of Baseline 2 name no section.
 */
export function featureTags(feature: number): string[] {
  const [, chapter, section, subsection] = (/^(\d)(\d\d)(\d\d)\d\d$/.exec(String(feature)) ?? []).map(Number);
  const clause = [chapter === 9 && section === 99 ? 'A.3' : `${chapter}.${section}`, subsection]
    .filter(Boolean)
    .join('.');
  return chapter ? [`@${feature}`, `@${clause}`] : [`@${feature}`];
}
