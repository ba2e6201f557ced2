export { USER_BITS, type TelegramFormat } from './format';
export { shape } from './shape';
export { brokenCondition, unshape, type Unshaped } from './unshape';
