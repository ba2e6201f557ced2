/** The ids are those of the Dutch ERTMS programme's specification of the cold movement detector. */
export const requirements = (...ids: number[]): string[] => ids.map((id) => `@req:Cold-movement/${id}`);
