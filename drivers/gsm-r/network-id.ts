// NID_MN is six decimal digits of four bits each, filled up with F (SRS 7.5.1.91.1).

export const networkId = (digits: string): number => parseInt(digits.padEnd(6, 'f'), 16);

export const networkDigits = (id: number): string => id.toString(16).padStart(6, '0').replace(/f+$/, '');
