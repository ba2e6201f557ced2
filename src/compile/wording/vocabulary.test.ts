// Every kind of input and expectation that the sequences of v4.0.0 are reported to have.
import { describe, expect, test } from 'vitest';
import { jruTitle } from '../../language';
import { understand } from '.';

const each = (frame: string, names: string) => names.split(/,\s+/).map((name) => frame.replaceAll('#', name));

const MODES = 'Staff Responsible, On Sight, Shunting, Unfitted, Limited Supervision, Reversing, National System, Trip';

const INPUTS = {
  SIM: [
    ...each('The on-board equipment is powered #', 'on, off'),
    ...each('The odometer performance is #', 'impaired, critical, back to normal'),
    'A safety critical fault occurs',
    'A door command is received',
  ],
  TIU: [
    ...each('Cab # is activated', 'A, B'),
    ...each('The direction controller is set to "#"', 'forward, backward, neutral'),
    ...each('#', 'No cab is active, Sleeping is requested, Sleeping is not requested, Train integrity is lost'),
    ...each('# is permitted', 'Passive shunting, Non-leading'),
    ...each('The # brake is not active', 'eddy current, magnetic shoe'),
    ...each(
      '# through external sources is received',
      'Train data, Train integrity information, Safe consist length information',
    ),
  ],
  ODO: [
    ...each(
      'The train reaches a location with its #',
      `estimated front end, max safe front end, virtual max safe front end, min safe front end, min safe rear end,
      min safe antenna, max safe antenna`,
    ),
    ...each('The train #', 'reaches standstill, starts moving, reverses its direction'),
    ...each('The train speed changes (V_TRAIN # V_MRSP)', '<, >, <<, >>'),
    ...each(
      'The train speed increases (V_TRAIN > #)',
      `V_PERM, V_WARNING, V_SBI, V_EBI, V_NVALLOWOVTRP, V_NVSUPOVTRP, V_NVONSIGHT, V_NVSHUNT, V_NVSTFF, V_TSR, V_EMA,
      V_STEP, V1, V_NVSTFF+6`,
    ),
  ],
  INT: each(
    'A timer expires (#)',
    `T_SECTIONTIMER, T_ENDTIMER, T_TEXTDISPLAY, T_ACK, T_LSSMA, T_NVCONTACT, T_CYCRQST, T_CYCRQSTD, T_CYCLOC, T_EMA,
    T_TIMEOUTRQST, T_SECTIONTIMER-T_TIMEOUTRQST`,
  ),
  LTM: ['One Euroloop message containing packet 136, packet 12 is received'],
  RTM: [
    ...each(
      'SA-# is received',
      'CONNECT.Confirm, DISCONNECT.Indication, REGISTRATION.Indication, PERMISSION.Indication',
    ),
    ...each(
      'SA-DATA.Indication with Euroradio Message (NID_MESSAGE=#) is received',
      '2, 3, 4, 5, 6, 7, 8, 9, 15, 18, 24, 27, 28, 32, 33, 34, 37, 38, 39, 254',
    ),
  ],
  DMI: [
    ...each(
      'The driver presses "#"',
      `Main, Override, Special, Settings, Data view, Start, Driver ID, Train Data, Level, Train Running Number,
      Train Running Number [MAIN], Shunting, Exit Shunting, Maintain Shunting, Non-leading, Override EoA, Adhesion,
      SR speed/distance, Train Integrity, System version, Geographical Position, BMM reaction inhibition, Radio Data,
      Enter RBC data, Contact last RBC, Use short number, Set VBC, Initiate SM, Track ahead free, ATO engage`,
    ),
    ...['enters', 'confirms', 'validates'].flatMap((verb) =>
      each(
        `The driver ${verb} "#"`,
        'Driver ID, Train Running Number, Level, Train Data, Flexible Train Data, RBC data, Adhesion Factor',
      ),
    ),
    ...each('The driver selects "#"', 'Level 1, Level NTC, Level 0/1/NTC'),
    ...each('The driver modifies the "#"', 'Adhesion Factor, GSM-R network ID, maximum speed, SR data, language'),
    ...each(
      'The driver acknowledges "#"',
      `${MODES}, Mode OS/LS/SH, Level 0 announcement, brake intervention, plain text message, fixed text message`,
    ),
    ...each(
      'The driver requests the # to be displayed',
      'speed and distance monitoring information, tunnel stopping area',
    ),
    ...each('The driver #', 'closes the "Main" window, isolates the on-board equipment'),
  ],
};

const ANNOUNCED = `Neutral Section, Non stopping area, Inhibition of magnetic shoe brake, Inhibition of eddy current brake,
  Inhibition of regenerative brake, Change of traction system: not fitted line, Tunnel stopping area,
  Change of traction system: AC 25 kV 50 Hz, Change of traction system: AC 15 kV 16.7 Hz`;

const DISPLAYS = [
  ...each(
    'The Mode symbol "#"',
    `${MODES}, Stand By, Full Supervision, Post trip, Automatic Driving, Non-leading, System Failure,
    Supervised Manoeuvre, Sleeping, Isolation, Mode OS/LS, Mode OS / LS, Override EOA is active`,
  ),
  ...each('The Mode symbol "Acknowledge #"', MODES),
  ...each(
    'The Level symbol "#"',
    'Level 0, Level 1, Level 2, Level NTC, L0, L1/L2, Level 1 announcement, Acknowledge Level 0 announcement',
  ),
  ...each(
    'The Status symbol "#"',
    `Service Brake or Emergency Brake intervention, Hour glass, Safe radio connection - Connection Up,
    Safe radio connection - Connection Lost/Set-Up failed, Reversing permitted, Adhesion factor - slippery rail,
    BMM reaction inhibition`,
  ),
  ...each(
    'The system status message "#"',
    `Trip reason, Balise read error, Trackside malfunction, Communication error, Entering FS, Entering OS, Entering SM,
    Runaway movement, SM refused, SH refused, SM request failed, SH request failed, Trackside not compatible,
    Train data changed, Safe consist length no longer available, Train is rejected, Emergency stop, RV distance exceeded,
    PT distance exceeded, Route unsuitable - loading gauge, Route unsuitable - traction system,
    Route unsuitable - axle load category, FRMCS network registration failed, GSM-R network registration failed,
    Radio network registration failed, NL no longer permitted, Odometer impaired, ATO needs data`,
  ),
  ...each(
    'The Track Condition symbol "#"',
    `${ANNOUNCED}, Pantograph lowered, Lower Pantograph, Raise Pantograph, End of Neutral Section, Radio hole,
    Air conditioning intake closed, Close air conditioning intake, Open air conditioning intake, Sound horn`,
  ),
  ...each('The Track Condition symbol "# announcement"', ANNOUNCED),
  ...each('The Driver Request symbol "#"', 'Track Ahead Free, Geographical Position'),
  ...each('The planning information "#"', 'gradient profile, indication marker, PASP, speed profile, orders'),
  ...each(
    'The "#" window',
    `Default, Main, Driver ID, Level, Train Data, Train Data Validation, Train Running Number, Radio Data, RBC Data,
    Data View, Adhesion, Override, Special, Settings, SR speed/distance, System version`,
  ),
  ...each(
    'The #',
    `Level Crossing symbol "LX not protected", "plain text message", text message "fixed", "Geographical Position",
    acknowledgement request "brake command", speed and distance monitoring information, limited supervision symbol,
    LSSMA number, operated system version 2.1, isolation, ATO symbol, supervised manoeuvre symbol, echo text, local time`,
  ),
];

const RECORDS: [number | 'ALL', string][] = [
  [
    'ALL',
    `M_MODE=0, M_LEVEL=2, DRIVER_ID="A1", V_TRAIN=0, NID_ENGINE=7, M_VERSION=0100001, Q_LRBG=1, NID_SOLR=<BGa>, D_SOLR>0,
    Q_DIRSOLR=1, Q_DSOLR=1, L_DOUBTOVER_SOLR=<greater than zero>, L_DOUBTUNDER_SOLR=<updated>, NID_LRBG=<unchanged>`,
  ],
  [3, 'M_BRAKE_COMMAND_STATE=1'],
  [10, 'NID_MESSAGE=136, NID_PACKET=4'],
  [11, 'M_DRIVERACTIONS=0010 0010/0010 0011'],
  [12, 'M_ERROR=1'],
  [20, 'M_SDMTYPE=1, M_SDMSUPSTAT=2, V_PERM=<V1>, V_SBI=45, V_TARGET=0, V_RELEASE=<V_DP>, D_TARGET=<D2>'],
  [21, 'DMI_SYMB_STATUS=<Bit110=1>'],
  [23, 'SYSTEM_STATUS_MESSAGE=<Bit31=1>'],
  [24, 'Q_RBCENTRY=2, NID_RBC=1515, NID_OPERATIONAL=NID_OPERATIONAL_1'],
  [30, 'M_SLEEPING=1'],
  [31, 'M_PASSIVE_SHUNTING=1'],
  [32, 'M_NON_LEADING=1'],
  [38, 'M_CAB_A_STATUS=1, M_CAB_B_STATUS=0'],
  [39, 'M_DIRECTION_CONTROLLER=01'],
  [44, 'V_LSSMA=<V1>'],
  [45, 'M_TRACKCOND_TI=1 & D_MAXSFE_TO_START>0, D_MINSFE_TO_END=-32768'],
  [50, 'M_TRAIN_INTEGRITY_INFO=1'],
  [51, 'M_REMOTE_SHUNTING_STATE=1'],
  [54, 'Q_OVCONSISTLENGTH=1'],
];
const NUMBERS = [
  2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 15, 16, 17, 18, 19, 20, 21, 23, 24, 25, 26, 28, 29, 30, 31, 32, 38, 39, 43,
  44, 45, 48, 49, 50, 51, 52, 54,
];
const titled = (number: number | 'ALL') =>
  `${number === 'ALL' ? 'Any message' : jruTitle(number)} (NID_MESSAGE_JRU=${number}`;

const OUTPUTS = {
  DMI: [
    ...DISPLAYS.flatMap((subject) => [`${subject} is displayed`, `${subject} is removed`]),
    ...each('The "Start" button in the "Main" window is #', 'enabled, disabled'),
    'The "EOA" button in the "Override" window is enabled',
  ],
  TIU: [
    ...each('# commanded', 'Service brake, Emergency brake, Traction cut-off'),
    ...each(
      'Track Condition "#" information is generated',
      'Station Platforms, Change of allowed current consumption, Brakes Inhibition with distance',
    ),
    'Track Condition information is generated (M_TEST_TRACKCOND=1)',
  ],
  RTM: [
    ...each(
      'SA-# is transmitted',
      'CONNECT.Request, DISCONNECT.Request, REGISTRATION.Request (NID_MN=123), PERMISSION.Request',
    ),
    ...each(
      'SA-DATA.Request with Euroradio Message (NID_MESSAGE=#) is transmitted',
      '129, 130, 131, 132, 133, 136, 137, 138, 146, 147, 149, 150, 153, 154, 155, 156, 157, 158, 159',
    ),
  ],
  JRU: [
    ...NUMBERS.map((number) => `${titled(number)}) is recorded`),
    ...RECORDS.flatMap(([number, constraints]) => each(`${titled(number)}; #) is recorded`, constraints)),
  ],
};

/** Those that are not read as this direction and interface, each with why. */
function misread(texts: string[], io: string, on: string, negated = false) {
  return texts.flatMap((text) => {
    const read = understand(text);
    if ('open' in read) return `${text}: ${read.open}`;
    const { meaning } = read;
    return meaning.io === io && meaning.interface === on && (meaning.io === 'O' && meaning.negated) === negated
      ? []
      : text;
  });
}

describe('the vocabulary of v4.0.0', () => {
  test.for(Object.entries(INPUTS))('inputs on the %s', ([on, texts]) => expect(misread(texts, 'I', on)).toEqual([]));

  test.for(Object.entries(OUTPUTS))('outputs on the %s, and their negations', ([on, texts]) => {
    expect(misread(texts, 'O', on)).toEqual([]);
    expect(
      misread(
        texts.map((text) => `NOT ${text}`),
        'O',
        on,
        true,
      ),
    ).toEqual([]);
  });
});
