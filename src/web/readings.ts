// Between the browser DMI driver and the script that it puts into the DMI's page.

export interface Area {
  /** The part of the display that it shows. */
  part: string;
  /** A CSS selector. */
  locator: string;
  attribute?: string;
}

/** What the page shows at one instant: for each area its texts, or why it cannot be read. */
export interface Snapshot {
  alive: boolean;
  areas: (string[] | { unreadable: string })[];
}

export interface Bindings {
  etcsAreas(): Promise<{ alive: string; areas: Area[] }>;
  etcsReport(snapshot: Snapshot): Promise<void>;
}
