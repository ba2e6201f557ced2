const field = (name: string, value?: number) =>
  `<DBField${value ? ` Value="${value}"` : ''}><Variable>${name}</Variable></DBField>`;

/** A test frame of our own, with the traps of the ERTMSFormalSpecs export. */
export const FRAME = `<Frame Name="Subset-076"><SubSequences>
<SubSequence Name="Ours" Mode="No Power" RBC_ID="7"><TestCases>
<TestCase Feature="0" Case="0" Name="Setup"><Steps><Step IO="NA"><Description>Set up</Description></Step></Steps></TestCase>
<TestCase Feature="12" Case="3"><Steps>
<Step
 TCS_Order="1" IO="NA" LevelIN="LSTM" LevelOUT="NA" ModeIN="NP" ModeOUT="SB">
<Description>Power is on.
The mode is &apos;SB&apos;, déjà.</Description></Step>
<Step TCS_Order="4" Distance="150"><Description>A group is read</Description><UserComment>Mind it</UserComment>
<Messsages><DBMessage MessageOrder="1" MessageType="EUROBALISE">
<Fields>${field('M_VERSION', 16)}${field('M_DUP')}</Fields>
<Packets><DBPacket><Fields>${field('V_LOA', 10)}${field('M_AXLELOAD', 1)}${field('X_NOVEL', 1)}</Fields></DBPacket></Packets>
</DBMessage></Messsages></Step>
<Step TCS_Order="5"><Description>It has no position</Description><Comment>Only in L2</Comment></Step>
</Steps></TestCase></TestCases></SubSequence></SubSequences></Frame>
`;
