-- Until now Prisma stored each instant as if its UTC clock time were in the session's time zone, and read it back the
-- same way. This moves those values to the instants that the app meant. Under UTC it changes nothing.
-- scripts/lib/migrations.ts supplies the app's tables, and the time zone of the app's own connection.
DO $$
DECLARE
  app_zone text := coalesce(nullif(current_setting('migration.app_zone', true), ''), current_setting('TimeZone'));
  app_tables text := coalesce(nullif(current_setting('migration.app_tables', true), ''), '{"\"Shop\"","\"WebhookReceipt\""}');
  change record;
BEGIN
  IF app_zone IN ('UTC', 'Etc/UTC', 'GMT') THEN RETURN; END IF;

  FOR change IN
    SELECT attrelid::regclass AS table_name, attname AS column_name,
           format('ALTER TABLE %s ALTER %I TYPE ', attrelid::regclass, attname) AS command,
           format_type(atttypid, atttypmod) AS column_type
    FROM pg_attribute JOIN pg_class ON pg_class.oid = attrelid
    WHERE attrelid = ANY (app_tables::regclass[]) AND relkind IN ('r', 'p') AND attinhcount = 0 AND NOT attisdropped
      AND atttypid IN ('timestamptz'::regtype, 'timestamptz[]'::regtype)
      -- These took their times from the database's own clock, so they are true already.
      AND relname NOT IN ('Lease', 'SignInLimit', '_prisma_migrations')
  LOOP
    BEGIN
      -- Unlike an UPDATE, a change of type fires no trigger and cannot trip over a unique index halfway.
      PERFORM set_config('TimeZone', app_zone, true);
      EXECUTE change.command || replace(change.column_type, 'with time zone', 'without time zone');
      PERFORM set_config('TimeZone', 'UTC', true);
      EXECUTE change.command || change.column_type;
    EXCEPTION WHEN feature_not_supported THEN
      -- A view or a policy holds the column to its type.
      EXECUTE format('UPDATE %s SET %2$I = %2$I AT TIME ZONE %3$L AT TIME ZONE ''UTC''',
        change.table_name, change.column_name, app_zone);
    END;
  END LOOP;
END $$;
