export { analyse, type Analysis } from './analysis';
export { Facts, type Fact, type ReportedPosition, type SentAuthority } from './facts';
