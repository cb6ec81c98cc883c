import { ProblemPage } from "../_ui/problem.tsx";

/** proxy.ts serves this in place of any page while the database is down, or when a new ID token is refused too. */
export default async function UnavailablePage({ searchParams }: PageProps<"/unavailable">) {
  const { cause } = await searchParams;
  return <ProblemPage code={cause === "id_token" ? cause : "database_unavailable"} />;
}
