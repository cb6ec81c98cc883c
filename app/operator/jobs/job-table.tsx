import Link from "next/link";
import { ActionForm } from "@/app/_ui/action-form.tsx";
import { formatDate, formatEnum } from "@/app/_ui/format.ts";
import { Load } from "@/app/_ui/load.tsx";
import { Badge, Empty, type Tone } from "@/app/_ui/parts.tsx";
import { JOBS_LISTED, type JobState, type ListedJob, listJobs } from "@/lib/jobs/list.ts";
import { retryAction } from "./actions.ts";

const STATES: Record<JobState, { tone?: Tone; when: string }> = {
  failed: { tone: "bad", when: "Gave up" },
  retrying: { tone: "warn", when: "Next try" },
  running: { tone: "info", when: "Started" },
  waiting: { when: "Due" },
};

/** The jobs of one shop or of all. It checks no caller. */
export function JobTable({ shop, state }: { shop?: string; state?: JobState }) {
  return (
    <Load from={() => listJobs({ shop, state })}>
      {(jobs) =>
        jobs.length === 0 ? (
          <Empty title={`No ${state ?? ""} jobs`}>A job leaves the list once it has run.</Empty>
        ) : (
          <>
            <ul>
              {jobs.map((job) => (
                <Job key={job.id} {...job} shop={shop ? null : job.shop} />
              ))}
            </ul>
            {jobs.length === JOBS_LISTED && (
              <p className="footnote border-t border-line px-4 py-3">The first {JOBS_LISTED} are shown.</p>
            )}
          </>
        )
      }
    </Load>
  );
}

function Job({ id, name, shop, state, attempts, at, error }: ListedJob) {
  const { tone, when } = STATES[state];
  return (
    <li className="flex items-start justify-between gap-3 border-t border-line px-4 py-3">
      <div className="flex min-w-0 flex-col gap-1 wrap-anywhere">
        <p className="flex flex-wrap items-center gap-x-3 gap-y-1">
          <Badge tone={tone}>{formatEnum(state)}</Badge>
          <code>{name}</code>
          {shop && (
            <Link href={`/operator/shops/${shop}`} prefetch={false} className="link">
              {shop}
            </Link>
          )}
        </p>
        {error && <p className="whitespace-pre-line text-bad">{error.trim()}</p>}
        <p className="footnote">
          {when} {formatDate(at, "UTC")} UTC{error && ` · Attempt ${attempts}`}
        </p>
      </div>
      {(state === "failed" || state === "retrying") && (
        <ActionForm action={retryAction}>
          <input type="hidden" name="id" value={id} />
          <button type="submit" className="button">
            Retry
          </button>
        </ActionForm>
      )}
    </li>
  );
}
