// The tour that aois_core/teaching makes, and the tour page's operations.

import type { Scene } from "../player/types.js";

export interface Tour {
  title: string;
  chapters: {
    id: string;
    title: string;
    text: string[];
    try: string;
    description: string;
    scene: Scene;
    step: number;
    fragment?: string;
  }[];
}

export interface TourResults {
  tour: Tour;
  "export-tour": Blob;
}
