import type { DmiDisplay, DmiInput } from '../language/dmi.js';
import { connect } from './connection.js';
import { dmiScreen } from './parts/dmi-screen.js';

const screen = dmiScreen((input) => send(input));
const { status, send } = connect<DmiDisplay, DmiInput>((display) => screen.show(display), 'No on-board');
document.body.append(screen.element, status);
