package io.hopsim.input;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.hopsim.testing.Shell;
import io.hopsim.topology.Position;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Objects;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Times, codes and blanks as loggers and weather archives write them. A ~ ends a line. */
class FieldFilesTest {
  private static final String LINE = "network.generator=line\nnetwork.size=2\nalgorithm=atc";
  private static final String HARVEST =
      LINE + "\nenergy.cost=cc2420\nradio.mac=tdma\nbattery.capacity=10J\nbattery.harvest-file=f";
  private static final String SAMPLES = LINE + "\ndata.file=f\ndata.lags=1\nlms.step-size=1e-9";

  @TempDir Path folder;

  private Read read(String text, String scenario, String more) throws IOException {
    Shell.write(folder.resolve("f"), text.split("~"));
    return Read.of(folder, scenario, Objects.toString(more, "").replace('~', '\n'));
  }

  private static void assertWarns(Read read, String warning) {
    if (warning == null) {
      assertThat(read.warnings()).isEmpty();
    } else {
      assertThat(read.warnings()).contains(warning);
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          723170,GREENSBORO,NC,-5.0~Date (MM/DD/YYYY),Time (HH:MM),GHI~02/28/1996,18:00,0~02/28/1996,24:00,100~03/01/1990,06:00,800~03/01/1990,12:00,100 | |
          Latitude: 45.0~month,year~1,2007~time(UTC),G(h),T2m~20070131:1200,0,1~20070131:1800,100,1~20150201:0000,800,1~20150201:0600,100,1~~T2m: air temperature~PVGIS (c) European Union, 2001-2024 | battery.harvest-column=G(h) |
          Source,ID,City,State,Country,Time Zone,Elevation~NSRDB,1,-,-,-,-7,9~Year,Month,Day,Hour,Minute,GHI~2011,12,31,12,30,0~2011,12,31,18,30,100~2004,1,1,0,30,800~2004,1,1,6,30,100 | |
          YEAR,MO,DY,HR,SW~1999,4,30,18,0~1999,4,30,24,100~2001,5,1,6,800~2001,5,1,12,100 | |
          time,W~1988-01-31 18:00,0~1988-02-01 00:00,100~1977-02-01 06:00,800~1977-02-01 12:00,100 | |
          Month,Day,Hour,W~12,31,12,0~12,31,18,100~1,1,0,800~1,1,6,100 | |
          Year,DOY,MST,W~2020,60,12:00,0~2020,60,18:00,100~2020,61,00:00,800~2020,61,06:00,100 | |
          Date,Hour,W~2020-06-01,12,0~2020-06-01,18,100~2020-06-02,0,800~2020-06-02,6,100 | |
          time,month,hour,W~2020-06-01 00:00,6,0,0~2020-06-01 06:00,6,6,100~2020-06-01 12:00,6,12,800~2020-06-01 18:00,6,18,100 | battery.harvest-column=W |
          TIMESTAMP_START,SW_IN~202006011200,0~202006011800,100~202006020000,800~202006020600,100 | |
          time,W~2020060112,0~2020060118,100~2020060200,800~2020060206,100 | |
          time,W~1600000000,0~1600021600,100~1600043200,800~1600064800,100 | |
          time,W~1600000000000,0~1600021600000,100~1600043200000,800~1600064800000,100 | |
          ,hour,W~0,0,0~1,6,100~2,12,800~3,18,100 | battery.harvest-column=W |
          time,W~0,0~6,100~12,800~18,100 | battery.harvest-time-unit=h |
          Date,W~45352,0~45352.25,100~45352.5,800~45352.75,100 | battery.harvest-time-unit=d |
          hour,W~18,100~12,800~6,100~0,0 | |
          hour,W~0,0~12,800~6,100~18,100 | | out of order
          hour,W~0,-9999~6,100~12,800~18,100 | | wild value, far from the others, is used as it is: -9999
          hour,W~0,9999~6,100~12,800~18,50 | data.missing=9999 | in 1 of 4 rows
          hour,W~0,0~6,800~12,100~18, | | in 1 of 4 rows
          """)
  void everyLayoutGivesTheSameDay(String text, String more, String warning) throws IOException {
    Read read = read(text, HARVEST, more);
    assertThat(read.said()).contains("a cycle of 1 day, mean 250,");
    assertWarns(read, warning);
  }

  @Test
  void hoursThatLookLikeTimesOfDayAreAWarning() throws IOException {
    assertWarns(read("hour,W~0,0~600,100~1200,800~1800,100", HARVEST, ""), "write 1230 as 12:30");
  }

  @Test
  void twoValuesAtOneTimeAreRefused() throws IOException {
    Shell.write(folder.resolve("f"), "hour,W", "0,1", "1,2", "1,3");
    assertThat(Read.refusal(folder, HARVEST)).contains("f:4", "comes twice");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          Year,Month,Day,Hour,1,2~2020,1,31,22,3,5~2020,1,31,23,4,6~2020,2,1,0,8,7 | data.interval=1h |
          date,hour,node,d~20200131,23,1,3~20200131,24,1,4~20200201,1,1,8~20200201,1,2,8 | data.interval=1h | no samples for node 2
          date,min,1,2~2020-01-01,900,3,5~2020-01-02,-900,4,6~2020-01-03,0,8,7 | | ignored 'min'
          time,1,2~0,3,5~1,4,6~2,8,7 | |
          time,1,2~0,3,5~1,4,6~2,8,7 | data.interval=1s | data.columns=time (ms)
          time,1,2~1,4,6~0,3,5~2,8,7 | | out of order
          time,1,2~0,3,5~1,4,6~2,8,-999 | | -999 in d of node 2
          time,1,2~0,3,5~1,4,6~2,8,-999 | data.missing=-999 |
          0,1~3,5~4,6~8,7 | | the first row holds ids
          ,773869,767541~2012-03-01 00:00,3,5~2012-03-01 00:05,4,6~2012-03-01 00:10,8,7 | | the first row holds ids
          """)
  void everyLayoutGivesTheSameSamples(String text, String more, String warning) throws IOException {
    Read read = read(text, SAMPLES, more);
    assertThat(read.recording().iterations()).isEqualTo(2);
    assertThat(read.recording().sample(0, 2).orElseThrow()).containsExactly(8, 4);
    assertWarns(read, warning);
  }

  @ParameterizedTest
  @CsvSource({
    "0, 0,",
    "1, 85, 85 in d of node 2",
    "400, -200, -200 in d of node 2",
    "50, 20.5, node 2 stays at 20.5 for 50 readings"
  })
  void aFaultStandsOutFromNoise(int length, double value, String warning) throws IOException {
    Random random = new Random(1);
    StringBuilder text = new StringBuilder("hour,1,2");
    for (int hour = 0; hour < 500; hour++) {
      boolean faulty = hour >= 60 && hour < 60 + length;
      text.append("~" + hour + "," + Math.rint(2 * random.nextGaussian()));
      text.append("," + (faulty ? value : 20 + random.nextGaussian()));
    }
    assertWarns(read(text.toString(), SAMPLES, ""), warning);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          a c~a b 0.5~b c 0.25~c d
          a,c,~a,b,0.5~b,c,0.25~c,d,
          My links~a b 0.5~a c~c d~b c 0.25
          from to pdr~a b 0.5~a c~b c 0.25~c d
          timestamp,from,to,pdr~1,a,b,~2,a,b,0.25~3,a,b,0.75~4,a,c,~5,b,c,0.25~6,c,d,NA
          """)
  void aBlankDeliveryMayStandAnywhere(String text) throws IOException {
    Read read =
        read(
            text, "network.links=f\nnetwork.directed=true\nradio.channel=lossy\nalgorithm=atc", "");
    assertThat(read.links()).containsExactly("a>b=0.5", "a>c", "b>c=0.25", "c>d");
    assertWarns(read, "the delivery is unknown");
  }

  @Test
  void aCodeInALinkLogIsNotAveraged() throws IOException {
    Shell.write(folder.resolve("f"), "time,src,dst,rssi", "1,a,b,-80", "2,a,b,-999");
    assertThat(Read.refusal(folder, "network.links=f")).contains("f:3", "-999");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          0\u00b030'36"S
          0\u00b0 30\u2032 36\u2033 S
          S0 30.6
          -0:30:36
          0.51\u00b0 S
          """)
  void anAngleMayHaveMinutesAndAHemisphere(String latitude) throws IOException {
    Position at =
        read(
                "id,lat,lon~a," + latitude + ",3E~b,0,3",
                "network.nodes=f\nnetwork.range=1e5\nalgorithm=atc",
                "")
            .topology()
            .requirePositions("a test")
            .get(0);
    assertThat(at.y()).isCloseTo(-0.51 * 111_195, within(1.0));
  }
}
