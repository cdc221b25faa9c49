// What boolflow/site/lecture_keeping.py sends.

type LectureRecord = { stamp: string; packed: string };

interface LectureKeeperData {
  session: string;
  /** The stamp of the last record that the server has read, and the record that it has made since. */
  known: string;
  record: LectureRecord | null;
  /** The number of the last message that it has acted on. */
  heard: number;
  /** The open page, and its address's query if it is the lecture's. */
  path: string;
  query: string | null;
}
