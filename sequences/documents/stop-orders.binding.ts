// Cases 1 and 2 of stop-orders.txt need no binding. Case 3 has a check in a comment, which this turns into a real one.
import { defineBinding } from 'playwright-etcs';

export default defineBinding({
  format: 1,
  feature: 9000001,
  cases: {
    3: () => ({
      steps: {
        // The table puts the restriction 600 m beyond the group, so at 900 m.
        2: { at: 300 },
        4: { at: 950 },
        5: { covers: [/restriction rules/], expect: { shows: { permittedSpeed: 50 }, between: [600, 920] } },
      },
    }),
  },
});
