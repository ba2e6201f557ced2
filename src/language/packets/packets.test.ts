import { describe, expect, test } from 'vitest';
import { decodeTelegram, EncodeError, packets, spareValues, type TrackPacket } from '..';
import { listed, success } from '../testing/results';
import { sendPacket } from '../testing/samples';

/** The variables on the wire, without L_PACKET. */
function wire(packet: TrackPacket): string {
  const { packetFields, fields, value } = success(decodeTelegram(sendPacket(packet)));
  expect(value.packets).toEqual([packet]);
  expect(spareValues(fields, '2.1')).toEqual([]);
  return listed(packetFields[0]!.filter(([name]) => name !== 'L_PACKET'));
}

const words = (text: string) => text.replace(/\s+/g, ' ');

// The codes are worked out from SRS 7.4.2 and 7.5.1.
test.each<[TrackPacket, string]>([
  [
    packets.movementAuthority({ length: 400, releaseSpeed: 40 }),
    `12 Q_DIR=1 Q_SCALE=1 V_MAIN=120 V_EMA=0 T_EMA=1023 N_ITER=0 L_ENDSECTION=400 Q_SECTIONTIMER=0 Q_ENDTIMER=0
     Q_DANGERPOINT=1 D_DP=0 V_RELEASEDP=8 Q_OVERLAP=0`,
  ],
  [
    packets.radioAuthority({
      length: 1000,
      targetSpeed: 60,
      targetTimeout: 30,
      sections: [{ length: 300, timer: { timeout: 20, stopsAfter: 50 } }],
      timer: { timeout: 90 },
      endTimer: { timeout: 45, startsBefore: 200 },
      dangerPoint: 25,
      overlap: { length: 100, releaseSpeed: 'on-board' },
    }),
    `15 Q_DIR=1 Q_SCALE=1 V_EMA=12 T_EMA=30 N_ITER=1 L_SECTION=300 Q_SECTIONTIMER=1 T_SECTIONTIMER=20
     D_SECTIONTIMERSTOPLOC=50 L_ENDSECTION=700 Q_SECTIONTIMER=1 T_SECTIONTIMER=90 D_SECTIONTIMERSTOPLOC=700
     Q_ENDTIMER=1 T_ENDTIMER=45 D_ENDTIMERSTARTLOC=200 Q_DANGERPOINT=1 D_DP=25 V_RELEASEDP=127
     Q_OVERLAP=1 D_STARTOL=0 T_OL=1023 D_OL=100 V_RELEASEOL=126`,
  ],
  [
    packets.gradient({ from: 100, length: 500, changes: [{ at: 250, gradient: -12 }] }),
    `21 Q_DIR=1 Q_SCALE=1 D_GRADIENT=100 Q_GDIR=1 G_A=0 N_ITER=2 D_GRADIENT=150 Q_GDIR=0 G_A=12
     D_GRADIENT=350 Q_GDIR=0 G_A=255`,
  ],
  [
    packets.speedProfile({
      speed: 80,
      length: 600,
      categories: [
        { cantDeficiency: 150, speed: 100 },
        { category: 'freight G', speed: 60 },
      ],
      changes: [{ at: 200, speed: 40, trainLengthDelay: false }],
    }),
    `27 Q_DIR=1 Q_SCALE=1 D_STATIC=0 V_STATIC=16 Q_FRONT=0 N_ITER=2 Q_DIFF=0 NC_CDDIFF=3 V_DIFF=20
     Q_DIFF=2 NC_DIFF=1 V_DIFF=12 N_ITER=2 D_STATIC=200 V_STATIC=8 Q_FRONT=1 N_ITER=0
     D_STATIC=400 V_STATIC=127 Q_FRONT=0 N_ITER=0`,
  ],
  [
    packets.speedProfile({ speed: 80, length: Infinity, direction: 'both' }),
    '27 Q_DIR=2 Q_SCALE=1 D_STATIC=0 V_STATIC=16 Q_FRONT=0 N_ITER=0 N_ITER=0',
  ],
  [
    packets.linking({
      links: [
        { group: 8, at: 500 },
        { group: { id: 9, country: 64 }, at: 1200, orientation: 'reverse', reaction: 'trip', accuracy: 3 },
      ],
    }),
    `5 Q_DIR=1 Q_SCALE=1 D_LINK=500 Q_NEWCOUNTRY=0 NID_BG=8 Q_LINKORIENTATION=1 Q_LINKREACTION=2 Q_LOCACC=12 N_ITER=1
     D_LINK=700 Q_NEWCOUNTRY=1 NID_C=64 NID_BG=9 Q_LINKORIENTATION=0 Q_LINKREACTION=0 Q_LOCACC=3`,
  ],
  [
    packets.temporarySpeedRestriction({ from: 500, length: 2000, speed: 30, direction: 'reverse' }),
    '65 Q_DIR=0 Q_SCALE=1 NID_TSR=255 D_TSR=500 L_TSR=2000 Q_FRONT=0 V_TSR=6',
  ],
  [packets.temporarySpeedRestrictionRevocation({ id: 10 }), '66 Q_DIR=1 NID_TSR=10'],
  [
    packets.nationalValues({ countries: [1, 2], releaseSpeed: undefined }),
    `3 Q_DIR=1 Q_SCALE=1 D_VALIDNV=32767 NID_C=1 N_ITER=1 NID_C=2 V_NVSHUNT=6 V_NVSTFF=8 V_NVONSIGHT=6
     V_NVLIMSUPERV=20 V_NVUNFIT=20 V_NVREL=8 D_NVROLL=2 Q_NVSBTSMPERM=1 Q_NVEMRRLS=0 Q_NVGUIPERM=0 Q_NVSBFBPERM=0
     Q_NVINHSMICPERM=0 V_NVALLOWOVTRP=0 V_NVSUPOVTRP=6 D_NVOVTRP=200 T_NVOVTRP=60 D_NVPOTRP=200 M_NVCONTACT=2
     T_NVCONTACT=255 M_NVDERUN=1 D_NVSTFF=32767 Q_NVDRIVER_ADHES=0 A_NVMAXREDADH1=20 A_NVMAXREDADH2=14
     A_NVMAXREDADH3=14 Q_NVLOCACC=12 M_NVAVADH=0 M_NVEBCL=9 Q_NVKINT=0`,
  ],
  [
    packets.modeProfile({ mode: 'LS', from: 300, acknowledgement: 100 }),
    '80 Q_DIR=1 Q_SCALE=1 D_MAMODE=300 M_MAMODE=2 V_MAMODE=127 L_MAMODE=32767 L_ACKMAMODE=100 Q_MAMODE=0 N_ITER=0',
  ],
  [
    packets.levelTransition({ levels: [{ level: 'L2' }, { level: 'LNTC', ntc: 20, acknowledgement: 50 }] }),
    '41 Q_DIR=1 Q_SCALE=1 D_LEVELTR=32767 M_LEVELTR=3 L_ACKLEVELTR=0 N_ITER=1 M_LEVELTR=1 NID_NTC=20 L_ACKLEVELTR=50',
  ],
  [packets.conditionalLevelTransition({ level: 'L1' }), '46 Q_DIR=1 M_LEVELTR=2 N_ITER=0'],
  [
    packets.sessionManagement({ rbc: 5768683, phone: '0123' }),
    `42 Q_DIR=1 Q_RBC=1 NID_C=352 NID_RBC=1515 NID_RADIO=${0x0123ffffffffffffn} Q_SLEEPSESSION=0`,
  ],
  [
    packets.rbcTransition({ at: 900, rbc: { country: 64, id: 1616 }, sleeping: true }),
    `131 Q_DIR=1 Q_SCALE=1 D_RBCTR=900 NID_C=64 NID_RBC=1616 NID_RADIO=${2n ** 64n - 1n} Q_SLEEPSESSION=1`,
  ],
  [
    packets.positionReportParameters({ everySeconds: 6, locations: [{ at: 100 }, { at: 250, end: 'rear' }] }),
    '58 Q_DIR=1 Q_SCALE=1 T_CYCLOC=6 D_CYCLOC=32767 M_LOC=1 N_ITER=2 D_LOC=100 Q_LGTLOC=1 D_LOC=150 Q_LGTLOC=0',
  ],
  [
    packets.authorityRequestParameters({ beforeIndication: 20 }),
    '57 Q_DIR=1 T_MAR=20 T_TIMEOUTRQST=1023 T_CYCRQST=255',
  ],
  [
    packets.plainText({ text: 'Hé', start: { at: 50, mode: 'OS' }, end: { seconds: 10, level: 'L1' } }),
    `72 Q_DIR=1 Q_SCALE=1 Q_TEXTCLASS=0 Q_TEXTDISPLAY=0 D_TEXTDISPLAY=50 M_MODETEXTDISPLAY=1 M_LEVELTEXTDISPLAY=5
     L_TEXTDISPLAY=32767 T_TEXTDISPLAY=10 M_MODETEXTDISPLAY=15 M_LEVELTEXTDISPLAY=2 Q_TEXTCONFIRM=0
     L_TEXT=2 X_TEXT=72 X_TEXT=233`,
  ],
  [
    packets.fixedText({
      text: 'Acknowledgement',
      important: true,
      acknowledgement: { brake: 'emergency', report: { id: 4, rbc: 16385 } },
    }),
    `76 Q_DIR=1 Q_SCALE=1 Q_TEXTCLASS=1 Q_TEXTDISPLAY=0 D_TEXTDISPLAY=32767 M_MODETEXTDISPLAY=15 M_LEVELTEXTDISPLAY=5
     L_TEXTDISPLAY=32767 T_TEXTDISPLAY=1023 M_MODETEXTDISPLAY=15 M_LEVELTEXTDISPLAY=5 Q_TEXTCONFIRM=3
     Q_CONFTEXTDISPLAY=0 Q_TEXTREPORT=1 NID_TEXTMESSAGE=4 NID_C=1 NID_RBC=1 Q_TEXT=1`,
  ],
  [
    packets.trackCondition({ condition: 'main switch off', from: 100, length: 50 }),
    '68 Q_DIR=1 Q_SCALE=1 Q_TRACKINIT=0 D_TRACKCOND=100 L_TRACKCOND=50 M_TRACKCOND=9 N_ITER=0',
  ],
  [packets.trackCondition({ clearFrom: 10 }), '68 Q_DIR=1 Q_SCALE=1 Q_TRACKINIT=1 D_TRACKINIT=10'],
  [packets.bigMetalMass({ from: 1, length: 2 }), '67 Q_DIR=1 Q_SCALE=1 D_TRACKCOND=1 L_TRACKCOND=2 N_ITER=0'],
  [packets.adhesion({ from: 1, length: 2 }), '71 Q_DIR=1 Q_SCALE=1 D_ADHESION=1 L_ADHESION=2 M_ADHESION=0'],
  [packets.reversingArea({ from: 10, length: 20 }), '138 Q_DIR=1 Q_SCALE=1 D_STARTREVERSE=10 L_REVERSEAREA=20'],
  [
    packets.reversingSupervision({ distance: Infinity, speed: 30 }),
    '139 Q_DIR=1 Q_SCALE=1 D_REVERSE=32767 V_REVERSE=6',
  ],
  [packets.dangerForShunting(), '132 Q_DIR=1 Q_ASPECT=0'],
  [packets.stopIfInStaffResponsible({ stop: false }), '137 Q_DIR=1 Q_SRSTOP=1'],
  [packets.shuntingArea({ groups: [3] }), '49 Q_DIR=1 N_ITER=1 Q_NEWCOUNTRY=0 NID_BG=3'],
  [packets.staffResponsibleArea({ groups: [] }), '63 Q_DIR=1 N_ITER=0'],
  [packets.repositioning({ length: 70 }), '16 Q_DIR=1 Q_SCALE=1 L_SECTION=70'],
  [packets.infill({ group: { id: 9 } }), '136 Q_DIR=1 Q_NEWCOUNTRY=0 NID_BG=9'],
  [
    packets.levelCrossing({ id: 1, from: 90, length: 10 }),
    '88 Q_DIR=1 Q_SCALE=1 NID_LX=1 D_LX=90 L_LX=10 Q_LXSTATUS=0',
  ],
  [
    packets.levelCrossing({ id: 1, from: 90, length: 10, unprotected: { speed: 20, stoppingArea: 30 } }),
    '88 Q_DIR=1 Q_SCALE=1 NID_LX=1 D_LX=90 L_LX=10 Q_LXSTATUS=1 V_LX=4 Q_STOPLX=1 L_STOPLX=30',
  ],
  [
    packets.axleLoadSpeedProfile({ from: 5, length: 6, speeds: { C2: 60, E5: 30 } }),
    `51 Q_DIR=1 Q_SCALE=1 Q_TRACKINIT=0 D_AXLELOAD=5 L_AXLELOAD=6 Q_FRONT=0 N_ITER=2 M_AXLELOADCAT=4 V_AXLELOAD=12
     M_AXLELOADCAT=12 V_AXLELOAD=6 N_ITER=0`,
  ],
  [packets.defaultGradient({ gradient: -5 }), '141 Q_DIR=1 Q_GDIR=0 G_TSR=5'],
  [
    packets.geographicalPosition({ group: 7, position: 12500 }),
    '79 Q_DIR=1 Q_SCALE=1 Q_NEWCOUNTRY=0 NID_BG=7 D_POSOFF=0 Q_MPOSITION=1 M_POSITION=12500 N_ITER=0',
  ],
  [packets.radioNetwork({ network: '26210' }), `45 Q_DIR=1 NID_MN=${0x26210f}`],
  [packets.systemVersionOrder({ version: '1.1' }), '2 Q_DIR=1 M_VERSION=17'],
])('packet $0.NID_PACKET has the codes of the SRS', (packet, expected) => {
  expect(wire(packet)).toBe(`NID_PACKET=${words(expected)}`);
});

describe('the scale', () => {
  test.each([
    [32767, 1, 32767],
    [150.3, 0, 1503],
    [0.1 + 0.2, 0, 3],
    [40000, 2, 4000],
  ])('%d m take Q_SCALE %d', (length, Q_SCALE, L_SECTION) => {
    expect(packets.repositioning({ length })).toMatchObject({ Q_SCALE, L_SECTION });
  });

  test('a distance never takes the code of a special value', () => {
    expect(() => packets.levelTransition({ level: 'L1', at: 32767 })).toThrow('D_LEVELTR takes 0 to 32766 m');
  });
});

test.each<[() => unknown, string]>([
  [
    () => packets.speedProfile({ speed: 42, length: 10 }),
    'packet 27: 42 km/h cannot be coded: V_STATIC takes 0 to 600 km/h in steps of 5',
  ],
  [() => packets.movementAuthority({ length: 40001 }), '40001 m cannot be coded: L_ENDSECTION takes 0 to 32767 m'],
  [() => packets.reversingArea({ from: 0.5, length: 5000 }), 'All distances of a packet share one scale'],
  [() => packets.movementAuthority({ length: Infinity }), 'Infinity m cannot be coded'],
  [() => packets.movementAuthority({ length: NaN }), 'NaN m cannot be coded'],
  [() => packets.movementAuthority({ length: -1 }), '-1 m cannot be coded'],
  [() => packets.movementAuthority({ length: 10, sections: [{ length: 20 }] }), 'the sections are longer'],
  [() => packets.gradient({ gradient: 255, length: 10 }), 'G_A takes 0 to 254 per mille'],
  [() => packets.gradient({ length: 100, changes: [{ at: 200, gradient: 1 }] }), '100 m lies before 200 m'],
  [() => packets.linking({ links: [] }), 'links has 0 entries, and must have 1 to 32'],
  [() => packets.temporarySpeedRestrictionRevocation({ id: 256 }), 'NID_TSR = 256 does not fit in 8 bits'],
  [() => packets.levelTransition({ level: 'LNTC' }), 'level LNTC needs `ntc`'],
  [() => packets.plainText({ text: '5 €' }), 'X_TEXT holds "€", which ISO 8859-1 lacks'],
  [() => packets.plainText({ text: '', start: { mode: 'PS' } }), 'no code for mode PS'],
  [() => packets.sessionManagement({ rbc: 1, phone: '+49' }), 'NID_RADIO takes up to 16 digits'],
])('what cannot be coded is refused: %#', (make, message) => {
  expect(make).toThrow(EncodeError);
  expect(make).toThrow(message);
});
