// What overspeed.txt leaves to the laboratory: the train, and the track that it runs on.
import { defineScenario } from 'playwright-etcs';

export default defineScenario({
  format: 1,
  sequences: 'overspeed',
  lab: {
    train: { length: 120, maxSpeed: 140, brakePercentage: 150 },
    gradients: [{ from: 800, gradient: 4 }],
  },
});
