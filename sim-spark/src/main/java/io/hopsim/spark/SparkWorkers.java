package io.hopsim.spark;

import io.hopsim.study.Job;
import io.hopsim.study.WorkUnit;
import io.hopsim.study.Workers;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.apache.spark.SparkConf;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;
import scala.collection.Iterator;
import scala.runtime.AbstractFunction1;
import scala.runtime.AbstractFunction2;
import scala.runtime.BoxedUnit;

/**
 * Makes each unit of work a Spark task. Spark schedules them, and retries those of a lost worker.
 */
final class SparkWorkers implements Workers {
  @Override
  public void run(Job job, List<WorkUnit> units, Consumer<WorkUnit.Result> finished) {
    if (units.isEmpty()) {
      return;
    }
    // A job packs its files in Java serialisation, which Kryo would bypass.
    SparkConf settings =
        new SparkConf()
            .setIfMissing("spark.app.name", "hopsim")
            .set("spark.serializer", "org.apache.spark.serializer.JavaSerializer")
            .setIfMissing("spark.driver.maxResultSize", "0");
    try (JavaSparkContext spark = new JavaSparkContext(settings)) {
      Broadcast<Job> shared = spark.broadcast(job);
      JavaRDD<WorkUnit.Result> results =
          spark
              .parallelize(new ArrayList<>(units), units.size())
              .map(unit -> shared.value().run(unit));
      // Unlike collect, this hands over each result as it arrives, so that it is stored at once.
      spark
          .sc()
          .runJob(
              results.rdd(),
              new OnlyResult(),
              new AbstractFunction2<Object, WorkUnit.Result, BoxedUnit>() {
                @Override
                public BoxedUnit apply(Object partition, WorkUnit.Result result) {
                  finished.accept(result);
                  return BoxedUnit.UNIT;
                }
              },
              results.classTag());
    }
  }

  private static final class OnlyResult
      extends AbstractFunction1<Iterator<WorkUnit.Result>, WorkUnit.Result>
      implements Serializable {
    private static final long serialVersionUID = 1;

    @Override
    public WorkUnit.Result apply(Iterator<WorkUnit.Result> partition) {
      return partition.next();
    }
  }
}
